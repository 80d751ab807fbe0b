package dev.sluice.retrieval.feeds;

import dev.sluice.shared.extension.FeedSource;
import dev.sluice.shared.extension.Shelf;
import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.settings.NodeContext;
import dev.sluice.shared.settings.SettingsTree;
import dev.sluice.shared.settings.Trust;
import dev.sluice.shared.web.HttpClients;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import javax.net.ssl.SSLContext;
import org.apache.commons.net.ftp.FTP;
import org.apache.commons.net.ftp.FTPClient;
import org.apache.commons.net.ftp.FTPFile;
import org.apache.commons.net.ftp.FTPReply;
import org.jspecify.annotations.Nullable;

/**
 * A folder on an FTP server. With ftps the connection turns to TLS before the login, and the
 * certificate is checked.
 */
public final class FtpSource implements FeedSource {
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  @Override
  public String name() {
    return "ftp";
  }

  @Override
  public List<String> aliases() {
    return List.of("ftps");
  }

  @Override
  public boolean takesTypedSettings() {
    return true;
  }

  @Override
  public Supply configure(SettingsTree source, NodeContext node) {
    Server server = Server.read(source, node, Map.of("ftp", 21, "ftps", 21));
    SSLContext tls =
        server.scheme().equals("ftps") || source.required("sourceType").equalsIgnoreCase("ftps")
            ? Trust.context(Server.trust(source, node))
            : null;
    return new FolderSupply(
        source, () -> new FtpDisk(server, tls), server.folder(), server.folder(), false);
  }

  private static final class FtpDisk implements Disk {
    private final FTPClient ftp;

    FtpDisk(Server server, @Nullable SSLContext tls) throws IOException {
      ftp = tls == null ? new FTPClient() : new ResumingFtpsClient(tls, server);
      ftp.setControlEncoding("UTF-8");
      ftp.setConnectTimeout((int) PATIENCE.toMillis());
      ftp.setDefaultTimeout((int) PATIENCE.toMillis());
      ftp.setDataTimeout(PATIENCE);
      try {
        ftp.connect(server.target(), server.port());
        check(ftp.login(server.user(), server.password()), "The login");
        if (ftp instanceof ResumingFtpsClient secured) {
          check(secured.protectData(), "TLS for data");
        }
        ftp.enterLocalPassiveMode();
        check(ftp.setFileType(FTP.BINARY_FILE_TYPE), "Binary transfer");
      } catch (IOException e) {
        // Trying a wrong password again and again would get the account locked.
        boolean lasting = ftp.getReplyCode() == FTPReply.NOT_LOGGED_IN || HttpClients.distrusted(e);
        ftp.disconnect();
        String why = server + " cannot be used: " + Causes.of(e);
        if (lasting) {
          throw new ImportFault(why);
        }
        throw new IOException(why);
      }
    }

    @Override
    public List<Shelf.File> list(String folder) throws IOException {
      FTPFile[] files = ftp.hasFeature("MLST") ? ftp.mlistDir(folder) : ftp.listFiles(folder);
      check(FTPReply.isPositiveCompletion(ftp.getReplyCode()), "Listing " + folder);
      return Arrays.stream(files)
          .filter(file -> file != null && file.isFile() && !file.getName().contains("/"))
          .map(
              file ->
                  new Shelf.File(
                      file.getName(),
                      file.getSize(),
                      file.getTimestamp() == null ? 0 : file.getTimestamp().getTimeInMillis()))
          .toList();
    }

    /**
     * A server refuses a folder that is there like one that it will not make. The next call tells.
     */
    @Override
    public void makeFolder(String folder) throws IOException {
      ftp.makeDirectory(folder);
    }

    @Override
    public void download(String path, Path to) throws IOException {
      try (OutputStream out = Files.newOutputStream(to)) {
        check(ftp.retrieveFile(path, out), "Reading " + path);
      }
    }

    @Override
    public void upload(Path from, String path) throws IOException {
      try (InputStream bytes = Files.newInputStream(from)) {
        check(ftp.storeFile(path, bytes), "Writing " + path);
      }
    }

    @Override
    public void move(String from, String to) throws IOException {
      check(ftp.rename(from, to), "Moving " + from);
    }

    @Override
    public void delete(String path) throws IOException {
      check(ftp.deleteFile(path), "Deleting " + path);
    }

    @Override
    public void close() throws IOException {
      ftp.disconnect();
    }

    private void check(boolean done, String what) throws IOException {
      if (!done) {
        throw new IOException(what + " was refused: " + ftp.getReplyString().strip());
      }
    }
  }
}
