package io.skep.server.transport;

import io.skep.engine.setting.Settings;
import io.skep.server.config.ServerSettings;
import io.skep.server.session.SessionManager;
import io.skep.server.thrift.Call;
import io.skep.server.thrift.Caller;
import io.skep.server.thrift.Dispatcher;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import org.apache.thrift.TException;
import org.apache.thrift.protocol.TBinaryProtocol;
import org.apache.thrift.protocol.TMessage;
import org.apache.thrift.protocol.TProtocol;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpMethod;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/** Answers one Thrift call for each POST, whatever its path. SQL errors go in a 200, as JDBC shows no other's text. */
final class HttpCalls extends Handler.Abstract {
    private final SessionManager sessions;
    private final HttpLogins logins;
    private final int maxMessageBytes;

    HttpCalls(SessionManager sessions, Settings settings) {
        this.sessions = sessions;
        this.logins = new HttpLogins(sessions.logins(), settings);
        this.maxMessageBytes = settings.get(ServerSettings.MAX_MESSAGE_SIZE);
    }

    @Override
    public boolean handle(Request request, Response response, Callback callback) throws IOException, TException {
        // A connection whose call is being answered is silent, but not idle.
        request.addIdleTimeoutListener(timeout -> false);
        DataInputStream body = new DataInputStream(new BufferedInputStream(Content.Source.asInputStream(request)));
        try {
            Dispatcher dispatcher = new Dispatcher(sessions, admit(request, response));
            StreamTransport.Output output =
                    (bytes, start, length) -> response.write(true, ByteBuffer.wrap(bytes, start, length), callback);
            StreamTransport transport = new StreamTransport(body, output, false, maxMessageBytes);
            Call call = read(dispatcher, new TBinaryProtocol(transport, true, true));
            skipRest(body);
            call.answer().write(new TBinaryProtocol(transport));
            response.getHeaders().put(HttpHeader.CONTENT_TYPE, "application/x-thrift");
            transport.flush();
        } catch (HttpRefusal refusal) {
            skipRest(body);
            response.setStatus(refusal.status());
            response.getHeaders().put(HttpHeader.CONTENT_TYPE, "text/plain; charset=utf-8");
            Content.Sink.write(response, true, refusal.getMessage() + "\n", callback);
        }
        return true;
    }

    private Caller admit(Request request, Response response) throws HttpRefusal {
        if (!HttpMethod.POST.is(request.getMethod())) {
            response.getHeaders().put(HttpHeader.ALLOW, HttpMethod.POST.asString());
            throw new HttpRefusal(
                    HttpStatus.METHOD_NOT_ALLOWED_405,
                    "This port speaks HiveServer2's HTTP transport. Connect a driver with transportMode=http.");
        }
        // Only browsers send it. Any page that the operator opens could otherwise reach a port on loopback.
        if (request.getHeaders().contains(HttpHeader.ORIGIN)) {
            throw new HttpRefusal(HttpStatus.FORBIDDEN_403, "Web pages may not call this port.");
        }
        String proxyUser = Request.extractQueryParameters(request).getValue("doAs");
        return Caller.overHttp(logins.userOf(request.getHeaders(), response.getHeaders()), proxyUser);
    }

    private static Call read(Dispatcher dispatcher, TProtocol in) throws HttpRefusal {
        TMessage message;
        try {
            message = in.readMessageBegin();
        } catch (TException notThrift) {
            throw new HttpRefusal(HttpStatus.BAD_REQUEST_400, "The body is not a call in Thrift's binary protocol.");
        }
        try {
            return dispatcher.read(message, in);
        } catch (TException malformed) {
            return () -> Dispatcher.refusal(message, String.valueOf(malformed.getMessage()));
        }
    }

    /** Clients send the whole request before they read, and the connection may carry another. */
    private static void skipRest(DataInputStream body) throws IOException {
        body.transferTo(OutputStream.nullOutputStream());
    }
}
