// The tokens of Spark SQL. A new keyword must also join one of the three word lists that end SqlGrammar.g4.
lexer grammar SqlLexer;

options {
    caseInsensitive = true;
}

@members {
    /** Keeps the digits in {@code sales.2024_q1} from being read as a fraction. */
    private boolean atEndOfNumber() {
        int next = _input.LA(1);
        return next != '_' && !Character.isLetterOrDigit(next);
    }
}

ALL: 'ALL';
AND: 'AND';
ANTI: 'ANTI';
ANY: 'ANY';
ARRAY: 'ARRAY';
AS: 'AS';
ASC: 'ASC';
BETWEEN: 'BETWEEN';
BOTH: 'BOTH';
BUCKET: 'BUCKET';
BY: 'BY';
CASE: 'CASE';
CAST: 'CAST';
CATALOG: 'CATALOG';
CLUSTER: 'CLUSTER';
CODEGEN: 'CODEGEN';
COLLATE: 'COLLATE';
COMMENT: 'COMMENT';
COST: 'COST';
CREATE: 'CREATE';
CROSS: 'CROSS';
CUBE: 'CUBE';
CURRENT: 'CURRENT';
DATABASE: 'DATABASE';
DATABASES: 'DATABASES';
DESC: 'DESC';
DESCRIBE: 'DESCRIBE';
DISTINCT: 'DISTINCT';
DISTRIBUTE: 'DISTRIBUTE';
DIV: 'DIV';
DROP: 'DROP';
ELSE: 'ELSE';
END: 'END';
ESCAPE: 'ESCAPE';
EXCEPT: 'EXCEPT';
EXCLUDE: 'EXCLUDE';
EXISTS: 'EXISTS';
EXPLAIN: 'EXPLAIN';
EXTENDED: 'EXTENDED';
EXTRACT: 'EXTRACT';
FALSE: 'FALSE';
FILTER: 'FILTER';
FIRST: 'FIRST';
FOLLOWING: 'FOLLOWING';
FOR: 'FOR';
FORMATTED: 'FORMATTED';
FROM: 'FROM';
FULL: 'FULL';
GLOBAL: 'GLOBAL';
GROUP: 'GROUP';
GROUPING: 'GROUPING';
HAVING: 'HAVING';
IF: 'IF';
IGNORE: 'IGNORE';
ILIKE: 'ILIKE';
IN: 'IN';
INCLUDE: 'INCLUDE';
INNER: 'INNER';
INTERSECT: 'INTERSECT';
INTERVAL: 'INTERVAL';
IS: 'IS';
JOIN: 'JOIN';
LAST: 'LAST';
LATERAL: 'LATERAL';
LEADING: 'LEADING';
LEFT: 'LEFT';
LIKE: 'LIKE';
LIMIT: 'LIMIT';
LOCAL: 'LOCAL';
MAP: 'MAP';
MINUS: 'MINUS';
NAMESPACE: 'NAMESPACE';
NAMESPACES: 'NAMESPACES';
NATURAL: 'NATURAL';
NOT: 'NOT';
NULL: 'NULL';
NULLS: 'NULLS';
OF: 'OF';
OFFSET: 'OFFSET';
ON: 'ON';
OPTIONS: 'OPTIONS';
OR: 'OR';
ORDER: 'ORDER';
OUT: 'OUT';
OUTER: 'OUTER';
OVER: 'OVER';
OVERLAY: 'OVERLAY';
PARTITION: 'PARTITION';
PERCENT: 'PERCENT';
PIVOT: 'PIVOT';
PLACING: 'PLACING';
POSITION: 'POSITION';
PRECEDING: 'PRECEDING';
QUALIFY: 'QUALIFY';
QUERY: 'QUERY';
RANGE: 'RANGE';
RECURSIVE: 'RECURSIVE';
REGEXP: 'REGEXP';
REPEATABLE: 'REPEATABLE';
REPLACE: 'REPLACE';
RESET: 'RESET';
RESPECT: 'RESPECT';
RIGHT: 'RIGHT';
RLIKE: 'RLIKE';
ROLLUP: 'ROLLUP';
ROW: 'ROW';
ROWS: 'ROWS';
SCHEMA: 'SCHEMA';
SCHEMAS: 'SCHEMAS';
SELECT: 'SELECT';
SEMI: 'SEMI';
SET: 'SET';
SETS: 'SETS';
SHOW: 'SHOW';
SOME: 'SOME';
SORT: 'SORT';
STRUCT: 'STRUCT';
SUBSTR: 'SUBSTR';
SUBSTRING: 'SUBSTRING';
TABLE: 'TABLE';
TABLES: 'TABLES';
TABLESAMPLE: 'TABLESAMPLE';
TEMP: 'TEMP';
TEMPORARY: 'TEMPORARY';
THEN: 'THEN';
TIME: 'TIME';
TO: 'TO';
TRAILING: 'TRAILING';
TRIM: 'TRIM';
TRUE: 'TRUE';
TRY_CAST: 'TRY_CAST';
UNBOUNDED: 'UNBOUNDED';
UNION: 'UNION';
UNKNOWN: 'UNKNOWN';
UNPIVOT: 'UNPIVOT';
USE: 'USE';
USING: 'USING';
VALUES: 'VALUES';
VIEW: 'VIEW';
VIEWS: 'VIEWS';
WHEN: 'WHEN';
WHERE: 'WHERE';
WINDOW: 'WINDOW';
WITH: 'WITH';
WITHIN: 'WITHIN';
WITHOUT: 'WITHOUT';
ZONE: 'ZONE';

TIME_UNIT
    : ('YEAR' | 'MONTH' | 'WEEK' | 'DAY' | 'HOUR' | 'MINUTE' | ('MILLI' | 'MICRO' | 'NANO')? 'SECOND') 'S'?
    ;

OPEN: '(';
CLOSE: ')';
OPEN_BRACKET: '[';
CLOSE_BRACKET: ']';
COMMA: ',';
DOT: '.';
SEMICOLON: ';';
COLON: ':';
DOUBLE_COLON: '::';
QUESTION_MARK: '?';
ARROW: '->';
FAT_ARROW: '=>';
PIPE: '|>';

EQUAL: '=';
DOUBLE_EQUAL: '==';
NULL_SAFE_EQUAL: '<=>';
LESS_GREATER: '<>';
NOT_EQUAL: '!=';
LESS: '<';
LESS_OR_EQUAL: '<=' | '!>';
GREATER: '>';
GREATER_OR_EQUAL: '>=' | '!<';
BANG: '!';

PLUS: '+';
DASH: '-';
STAR: '*';
SLASH: '/';
MODULO: '%';
TILDE: '~';
AMPERSAND: '&';
CARET: '^';
BAR: '|';
CONCAT: '||';
// There is no token for >>, which would swallow the end of ARRAY<ARRAY<INT>>.
SHIFT_LEFT: '<<';

STRING
    : '\'' (~['\\] | '\\' . | '\'\'')* '\''
    | '"' (~["\\] | '\\' . | '""')* '"'
    | 'R\'' ~'\''* '\''
    | 'R"' ~'"'* '"'
    ;

INTEGER: DIGIT+;
FRACTION: POINTED {atEndOfNumber()}?;
MARKED_NUMBER
    : DIGIT+ ('Y' | 'S' | 'L' | EXPONENT | EXPONENT? REAL_SUFFIX)
    | POINTED (EXPONENT | EXPONENT? REAL_SUFFIX) {atEndOfNumber()}?
    ;

WORD options { caseInsensitive = false; }
    : [A-Za-z0-9_\u00A1-\u167F\u1681-\u1FFF\u200B-\u2027\u2030-\u205E\u2060-\u2FFF\u3001-\u{10FFFF}]+
    ;
QUOTED_WORD: '`' (~'`' | '``')* '`';

LINE_COMMENT: '--' ('\\\n' | ~[\r\n])* -> skip;
// A hint is skipped as a comment is.
COMMENT_START: '/*' -> pushMode(IN_COMMENT), skip;
SPACE: [ \t\n\u000B\f\r\u00A0\u1680\u2000-\u200A\u2028\u2029\u202F\u205F\u3000]+ -> skip;

// Lets the parser report a stray character, and SET take any text.
STRAY: .;

fragment DIGIT: [0-9];
fragment POINTED: DIGIT+ '.' DIGIT* | '.' DIGIT+;
fragment EXPONENT: 'E' [+-]? DIGIT+;
fragment REAL_SUFFIX: 'F' | 'D' | 'BD';

// Comments nest, but a hint inside one opens nothing.
mode IN_COMMENT;

INNER_COMMENT_START: '/*' -> pushMode(IN_COMMENT), skip;
COMMENT_END: '*/' -> popMode, skip;
COMMENT_TEXT: ('/*+' | ~[*/]+ | .) -> skip;
