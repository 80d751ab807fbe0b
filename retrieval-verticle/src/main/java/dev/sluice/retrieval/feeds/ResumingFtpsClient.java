package dev.sluice.retrieval.feeds;

import java.io.IOException;
import java.net.Socket;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import org.apache.commons.net.DefaultSocketFactory;
import org.apache.commons.net.ftp.FTPReply;
import org.apache.commons.net.ftp.FTPSClient;
import org.jspecify.annotations.Nullable;

/**
 * FTPS whose data connections resume the TLS session of the control connection, as vsftpd, ProFTPD
 * and FileZilla Server demand. Java keeps sessions by host and port, so a data connection passes
 * itself off as one to the control port.
 */
final class ResumingFtpsClient extends FTPSClient {
  private final SSLContext context;
  private final Server server;

  ResumingFtpsClient(SSLContext context, Server server) {
    super(false, context);
    this.context = context;
    this.server = server;
    setEndpointCheckingEnabled(true);
  }

  /**
   * In place of execPROT, which would make the data sockets itself. Returns whether the server
   * agrees.
   */
  boolean protectData() throws IOException {
    execPBSZ(0);
    setSocketFactory(
        new DefaultSocketFactory() {
          @Override
          public Socket createSocket() {
            return new Socket() {
              @Override
              public int getPort() {
                return server.port();
              }
            };
          }
        });
    return FTPReply.isPositiveCompletion(sendCommand("PROT", "P"));
  }

  /** The certificate must be that of the server's name, also where its address was connected to. */
  @Override
  protected void _connectAction_() throws IOException {
    _hostname_ = server.host();
    super._connectAction_();
  }

  @Override
  protected @Nullable Socket _openDataConnection_(String command, String argument)
      throws IOException {
    Socket plain = super._openDataConnection_(command, argument);
    if (plain == null) {
      return null;
    }
    SSLSocket socket =
        (SSLSocket)
            context.getSocketFactory().createSocket(plain, server.host(), server.port(), true);
    SSLParameters parameters = socket.getSSLParameters();
    parameters.setEndpointIdentificationAlgorithm("HTTPS");
    socket.setSSLParameters(parameters);
    socket.startHandshake();
    return socket;
  }
}
