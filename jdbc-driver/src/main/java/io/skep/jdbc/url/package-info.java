/** Reads Hive's JDBC URLs. Start at {@link io.skep.jdbc.url.UrlParser}. No message here shows a secret. Internal. */
package io.skep.jdbc.url;
