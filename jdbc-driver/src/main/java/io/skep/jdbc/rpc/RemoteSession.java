package io.skep.jdbc.rpc;

import static java.util.Objects.requireNonNull;

import io.skep.jdbc.transport.Wire;
import java.io.IOException;
import java.sql.SQLException;
import java.util.Map;
import java.util.Optional;
import org.apache.hive.service.rpc.thrift.TCloseSessionReq;
import org.apache.hive.service.rpc.thrift.TCloseSessionResp;
import org.apache.hive.service.rpc.thrift.TGetInfoReq;
import org.apache.hive.service.rpc.thrift.TGetInfoResp;
import org.apache.hive.service.rpc.thrift.TGetInfoType;
import org.apache.hive.service.rpc.thrift.TSessionHandle;
import org.apache.hive.service.rpc.thrift.TSetClientInfoReq;
import org.apache.hive.service.rpc.thrift.TSetClientInfoResp;

/** A session on the server. */
public final class RemoteSession {
    /** For the calls by which a user gets out: they must end even if the server has frozen. */
    static final int WAY_OUT_MILLIS = 10_000;

    private static final int PROBE_MILLIS = 5000;

    private final Link link;
    private final TSessionHandle handle;
    private final int fetchSize;
    private final boolean hasShortcuts;
    private volatile int socketTimeoutMillis;

    RemoteSession(Link link, TSessionHandle handle, int fetchSize, int socketTimeoutMillis, boolean hasShortcuts) {
        this.link = link;
        this.handle = handle;
        this.fetchSize = fetchSize;
        this.hasShortcuts = hasShortcuts;
        this.socketTimeoutMillis = socketTimeoutMillis;
        link.allowSideWires(this::isKnownOver);
    }

    private boolean isKnownOver(Wire wire) {
        try {
            return Statuses.isSuccess(infoCall(TGetInfoType.CLI_DBMS_NAME)
                    .over(wire, 0, PROBE_MILLIS)
                    .getStatus());
        } catch (IOException | SQLException unknown) {
            return false;
        }
    }

    public int fetchSize() {
        return fetchSize;
    }

    public int socketTimeoutMillis() {
        return socketTimeoutMillis;
    }

    public void setSocketTimeoutMillis(int millis) {
        socketTimeoutMillis = millis;
    }

    String productName() throws SQLException {
        return info(TGetInfoType.CLI_DBMS_NAME, 0);
    }

    String productVersion() throws SQLException {
        return info(TGetInfoType.CLI_DBMS_VER, 0);
    }

    Optional<String> keywords() throws SQLException {
        try {
            return Optional.of(info(TGetInfoType.CLI_ODBC_KEYWORDS, 0));
        } catch (SQLException untold) {
            link.checkOpen();
            return Optional.empty();
        }
    }

    public boolean answersWithin(int millis) {
        try {
            info(TGetInfoType.CLI_DBMS_NAME, millis);
            return true;
        } catch (SQLException failure) {
            return false;
        }
    }

    private String info(TGetInfoType type, int limitMillis) throws SQLException {
        TGetInfoResp response = call(infoCall(type), limitMillis);
        Statuses.check(response.getStatus());
        return String.valueOf(requireNonNull(response.getInfoValue()).getFieldValue());
    }

    private Call<TGetInfoResp> infoCall(TGetInfoType type) {
        return Call.of("GetInfo", new TGetInfoReq(handle, type), new TGetInfoResp());
    }

    public void setClientInfo(Map<String, String> properties) throws SQLException {
        TSetClientInfoReq request = new TSetClientInfoReq(handle);
        request.setConfiguration(properties);
        Statuses.check(call(Call.of("SetClientInfo", request, new TSetClientInfoResp()), 0)
                .getStatus());
    }

    /** Whether the server answers ExecuteAndDescribe, and tells truly when a result has no more rows. Skep does. */
    boolean hasShortcuts() {
        return hasShortcuts;
    }

    TSessionHandle handle() {
        return handle;
    }

    /** Waits no longer than the socket timeout or {@code limitMillis}. For both, zero is no limit. */
    <T> T call(Call<T> call, int limitMillis) throws SQLException {
        int socketMillis = socketTimeoutMillis;
        boolean bothLimit = socketMillis > 0 && limitMillis > 0;
        return link.call(call, bothLimit ? Math.min(socketMillis, limitMillis) : Math.max(socketMillis, limitMillis));
    }

    public boolean isClosed() {
        return link.isClosed();
    }

    public void checkOpen() throws SQLException {
        link.checkOpen();
    }

    /** Drops the connection without a word, which fails the calls that are under way. */
    public void abort() {
        link.close();
    }

    /** Closes the session with all its operations. */
    public void close() {
        try {
            call(Call.of("CloseSession", new TCloseSessionReq(handle), new TCloseSessionResp()), WAY_OUT_MILLIS);
        } catch (SQLException ignored) {
            // A server that cannot be told drops the session by itself.
        } finally {
            link.close();
        }
    }
}
