// Spark SQL's query language. The other statements are in imports/SqlStatements.g4.
// Where two alternatives fit, the first wins. Most choices are settled within two tokens, which keeps warm-up short.
parser grammar SqlGrammar;

options {
    tokenVocab = SqlLexer;
}

import SqlStatements;

wholeQuery
    : query EOF
    ;

wholeExpression
    : expression EOF
    ;

wholeParameters
    : routineParameters? EOF
    ;

wholeType
    : type EOF
    ;

// Queries

query
    : (WITH RECURSIVE? commonTable (',' commonTable)*)? (queryBody resultClauses | fromClause selectBranch selectBranch+)
    ;

commonTable
    : name nameList? (MAX RECURSION LEVEL INTEGER)? AS? '(' query ')'
    ;

resultClauses
    : (ORDER BY order=sortItems)?
      (CLUSTER BY cluster=expressions)?
      (DISTRIBUTE BY distribution=expressions)?
      (SORT BY sort=sortItems)?
      windowClause?
      (LIMIT (ALL | limit=expression))?
      (OFFSET offset=expression)?
    ;

sortItems
    : sortItem (',' sortItem)*
    ;

sortItem
    : expression (ASC | DESC)? (NULLS (FIRST | LAST))?
    ;

queryBody
    : intersection (setOperator intersection)*
    ;

setOperator
    : kind=(UNION | EXCEPT | MINUS) (ALL | DISTINCT)?
    ;

intersection
    : simpleQuery (intersectOperator simpleQuery)*
    ;

intersectOperator
    : INTERSECT (ALL | DISTINCT)?
    ;

simpleQuery
    : selectClause (fromClause | lateralView*) rowClauses    # select
    | fromClause (selectClause lateralView* rowClauses)?   # fromFirst
    | TABLE qualifiedName                                  # wholeTable
    | inlineTable                                          # valuesQuery
    | '(' query ')'                                        # nestedQuery
    ;

selectClause
    : SELECT (ALL | DISTINCT)? selectItems
    ;

selectItems
    : selectItem (',' selectItem)*
    ;

selectItem
    : star
    | expression (AS anyName | bareName | AS nameList)?
    ;

star
    : (qualifiedName '.')? '*' (EXCEPT '(' except+=qualifiedName (',' except+=qualifiedName)* ')')?
    ;

rowClauses
    : (WHERE where=expression)? groupBy? (HAVING having=expression)? windowClause? (QUALIFY qualify=expression)?
    ;

groupBy
    : GROUP BY groupingItem (',' groupingItem)* (WITH (ROLLUP | CUBE) | groupingSets)?
    ;

groupingItem
    : groupingSets
    | expression
    ;

groupingSets
    : (ROLLUP | CUBE | GROUPING SETS) '(' groupingSet (',' groupingSet)* ')'
    ;

groupingSet
    : '(' ')'
    | groupingItem
    ;

// FROM

fromClause
    : FROM joinedTable (',' joinedTable)* lateralView*
    ;

joinedTable
    : LATERAL? tableItem (join | pivot | unpivot)*
    ;

join
    : NATURAL? joinKind JOIN LATERAL? tableItem (ON expression | USING nameList)?
    ;

joinKind
    : (INNER | CROSS | (LEFT | RIGHT | FULL) OUTER? | LEFT? (SEMI | ANTI))?
    ;

tableItem
    : inlineTable                                                    # valuesItem
    | bareName ('.' anyName)* '(' (argument (',' argument)*)? ')' tableAlias?  # functionItem
    | qualifiedName sample? tableAlias?                              # namedItem
    | '(' query ')' sample? tableAlias?                              # queryItem
    | '(' joinedTable ')' sample? tableAlias?                        # joinItem
    ;

inlineTable
    : VALUES expressions tableAlias?
    ;

tableAlias
    : (AS anyName | bareName) nameList?
    ;

sample
    : TABLESAMPLE BERNOULLI?
      '(' (expression (ROWS | PERCENT)? | BUCKET part=INTEGER OUT OF whole=INTEGER (ON expression)?) ')'
      (REPEATABLE '(' seed=INTEGER ')')?
    ;

lateralView
    : LATERAL VIEW OUTER? qualifiedName '(' (argument (',' argument)*)? ')'
      table=bareName? ((AS columns+=anyName | first=bareName) (',' columns+=anyName)*)?
    ;

pivot
    : PIVOT '(' aggregates=selectItems FOR (name | nameList) IN '(' choices=selectItems ')' ')' tableAlias?
    ;

unpivot
    : UNPIVOT ((INCLUDE | EXCLUDE) NULLS)?
      '(' (single=name | nameList) FOR label=name IN '(' selectItems ')' ')' tableAlias?
    ;

// Windows

windowClause
    : WINDOW name AS window (',' name AS window)*
    ;

window
    : name
    | '(' name ')'
    | '(' ((PARTITION | DISTRIBUTE | CLUSTER) BY expressions)? ((ORDER | SORT) BY sortItems)? frame? ')'
    ;

frame
    : (ROWS | RANGE) (BETWEEN frameBound AND frameBound | frameBound)
    ;

frameBound
    : (UNBOUNDED | value) (PRECEDING | FOLLOWING)
    | CURRENT ROW
    ;

// Expressions, loosest binding first

expressions
    : expression (',' expression)*
    ;

expression
    : conjunction (OR conjunction)*
    ;

conjunction
    : negation (AND negation)*
    ;

negation
    : (NOT | '!') negation
    | value predicate?
    ;

predicate
    : NOT? BETWEEN low=value AND high=value                                          # between
    | NOT? IN '(' query ')'                                                          # inQuery
    | NOT? IN '(' candidate (',' candidate)* ')'                                     # inList
    | NOT? kind=(LIKE | ILIKE) (ALL | ANY | SOME) '(' expressions? ')'               # likeMany
    | NOT? kind=(LIKE | ILIKE) value (ESCAPE STRING)?                                # like
    | NOT? (RLIKE | REGEXP) value                                                    # regexpLike
    | IS NOT? kind=(NULL | UNKNOWN | TRUE | FALSE)                                   # is
    | IS NOT? DISTINCT FROM value                                                    # isDistinct
    ;

candidate
    : star
    | expression
    ;

value
    : primary suffix*                                                                # operand
    | operator=('+' | '-' | '~') value                                               # unary
    | value operator=('*' | '/' | '%' | DIV) value                                   # binary
    | value operator=('+' | '-' | '||') value                                        # binary
    | value shiftOperator value                                                      # shift
    | value operator='&' value                                                       # binary
    | value operator='^' value                                                       # binary
    | value operator='|' value                                                       # binary
    | value comparisonOperator value                                                 # comparison
    ;

shiftOperator
    : '<<'
    | '>' '>' '>'?
    ;

comparisonOperator
    : '=' | '==' | '<=>' | '<>' | '!=' | '<' | LESS_OR_EQUAL | '>' | GREATER_OR_EQUAL
    ;

suffix
    : '.' anyName call?          # member
    | '[' expression ']'         # subscript
    | '::' type                  # castSuffix
    | COLLATE qualifiedName      # collation
    ;

primary
    : literal                                                                        # constant
    | CASE subject=expression? when+ (ELSE otherwise=expression)? END                # case
    | castWord '(' expression AS type ')'                                            # cast
    | EXISTS '(' query ')'                                                           # exists
    | '(' query ')'                                                                  # subquery
    | '(' argument (',' argument)* ')'                                               # parentheses
    | keywordCall                                                                    # special
    | (WORD | QUOTED_WORD | freeWord | statementWord | clauseWord) (call | STRING)?                  # named
    | castWord                                                                       # column
    | ('?' | ':' name)                                                               # parameter
    ;

when
    : WHEN test=expression THEN result=expression
    ;

// What follows a function's name.
call
    : '(' ((ALL | DISTINCT)? argument (',' argument)* innerNulls=nullTreatment?)? ')'
      (WITHIN GROUP '(' ORDER BY sortItems ')')?
      (FILTER '(' WHERE filter=expression ')')?
      outerNulls=nullTreatment?
      (OVER window)?
    ;

nullTreatment
    : (IGNORE | RESPECT) NULLS
    ;

argument
    : star                                   # starArgument
    | (name | nameList) '->' expression      # lambda
    | name '=>' expression                   # namedArgument
    | expression (AS anyName | bareName)?    # valueArgument
    ;

keywordCall
    : EXTRACT '(' (name | STRING) FROM value ')'                                         # extract
    | (SUBSTR | SUBSTRING) '(' value FROM value (FOR value)? ')'                         # substring
    | POSITION '(' value IN value ')'                                                    # position
    | TRIM '(' side=(BOTH | LEADING | TRAILING)? characters=value? FROM text=value ')'   # trim
    | OVERLAY '(' value PLACING value FROM value (FOR value)? ')'                        # overlay
    ;

literal
    : NULL                                           # nullLiteral
    | (TRUE | FALSE)                                 # booleanLiteral
    | '-'? (INTEGER | FRACTION | MARKED_NUMBER)      # numberLiteral
    | STRING+                                        # stringLiteral
    | interval                                       # intervalLiteral
    ;

interval
    : INTERVAL (intervalPart+ | STRING)
    ;

intervalPart
    : ('+' | '-')? amount=(INTEGER | FRACTION | STRING) unit=TIME_UNIT (TO lastUnit=TIME_UNIT)?
    ;

// Types

type
    : ARRAY '<' type '>'                                             # arrayType
    | MAP '<' type ',' type '>'                                      # mapType
    | STRUCT ('<' (field (',' field)*)? '>' | '<>')                  # structType
    | INTERVAL (TIME_UNIT (TO TIME_UNIT)?)?                          # intervalType
    | bareName ('(' INTEGER (',' INTEGER)? ')')? timeZoneChoice?     # namedType
    ;

timeZoneChoice
    : (WITH LOCAL | WITHOUT) TIME ZONE
    ;

field
    : anyName ':'? type (NOT NULL)? comment?
    ;

// Names. The less a place can be mistaken for something else, the more keywords it takes.

nameList
    : '(' anyName (',' anyName)* ')'
    ;

qualifiedName
    : name ('.' anyName)*
    ;

// After AS or a dot.
anyName
    : name
    | reservedWord
    ;

// A column, a table or a function.
name
    : bareName
    | clauseWord
    ;

// An alias without AS.
bareName
    : WORD
    | QUOTED_WORD
    | freeWord
    | statementWord
    | castWord
    ;

// Apart from the free words, so that CAST(x AS t) is not also a call with an aliased argument.
castWord
    : CAST
    | TRY_CAST
    ;

reservedWord
    : CASE | DISTINCT | FALSE | FROM | LATERAL | NOT | NULL | SELECT | TRUE | WHEN
    ;

clauseWord
    : ALL | AND | ANTI | AS | BETWEEN | CLUSTER | COLLATE | CROSS | DISTRIBUTE | DIV | ELSE | ESCAPE
    | EXCEPT | FOR | FULL | GROUP | HAVING | ILIKE | IN | INNER | INTERSECT | INTERVAL | IS | JOIN | LEFT
    | LIKE | LIMIT | MINUS | NATURAL | OFFSET | ON | OR | ORDER | OUTER | OVER | PIVOT | QUALIFY | REGEXP
    | RIGHT | RLIKE | SEMI | SORT | TABLE | TABLESAMPLE | THEN | UNION | UNPIVOT | USING | VALUES | WHERE
    | WINDOW | WITH
    ;

freeWord
    : ANY | ARRAY | ASC | BOTH | BUCKET | BY | CATALOG | CODEGEN | COMMENT | COST | CREATE | CUBE
    | CURRENT | DATABASE | DATABASES | DESC | DESCRIBE | DROP | END | EXCLUDE | EXISTS | EXPLAIN
    | EXTENDED | EXTRACT | FILTER | FIRST | FOLLOWING | FORMATTED | GLOBAL | GROUPING | IF | IGNORE
    | INCLUDE | LAST | LEADING | LOCAL | MAP | NAMESPACE | NAMESPACES | NULLS | OF | OPTIONS | OUT
    | OVERLAY | PARTITION | PERCENT | PLACING | POSITION | PRECEDING | QUERY | RANGE | RECURSIVE
    | REPEATABLE | REPLACE | RESET | RESPECT | ROLLUP | ROW | ROWS | SCHEMA | SCHEMAS | SET | SETS | SHOW
    | SOME | STRUCT | SUBSTR | SUBSTRING | TABLES | TEMP | TEMPORARY | TIME | TO | TRAILING | TRIM
    | UNBOUNDED | UNKNOWN | USE | VIEW | VIEWS | WITHIN | WITHOUT | ZONE | TIME_UNIT
    | BERNOULLI | LEVEL | MAX | RECURSION
    ;
