package dev.sluice.retrieval.mail;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketException;
import javax.net.ssl.SSLSocketFactory;

/**
 * Puts TLS on a connection that was made to an address, and has the certificate checked for the
 * server's name. It makes no connection itself.
 */
final class NamedTls extends SSLSocketFactory {
  private final SSLSocketFactory tls;
  private final String name;

  NamedTls(SSLSocketFactory tls, String name) {
    this.tls = tls;
    this.name = name;
  }

  @Override
  public Socket createSocket(Socket plain, String address, int port, boolean closes)
      throws IOException {
    return tls.createSocket(plain, name, port, closes);
  }

  @Override
  public Socket createSocket(String host, int port) throws IOException {
    throw unconnected();
  }

  @Override
  public Socket createSocket(String host, int port, InetAddress from, int fromPort)
      throws IOException {
    throw unconnected();
  }

  @Override
  public Socket createSocket(InetAddress host, int port) throws IOException {
    throw unconnected();
  }

  @Override
  public Socket createSocket(InetAddress host, int port, InetAddress from, int fromPort)
      throws IOException {
    throw unconnected();
  }

  @Override
  public String[] getDefaultCipherSuites() {
    return tls.getDefaultCipherSuites();
  }

  @Override
  public String[] getSupportedCipherSuites() {
    return tls.getSupportedCipherSuites();
  }

  private SocketException unconnected() {
    return new SocketException("TLS for " + name + " needs a connection that is open already.");
  }
}
