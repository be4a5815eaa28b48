package dev.tenon.base.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import org.jspecify.annotations.Nullable;

/** The certificate authorities that Java trusts, together with those that the usual variables name. */
public record TrustedCertificates(SSLContext context, X509TrustManager manager) {
    /** What to tell the user after a failed handshake. */
    public static final String ADVICE =
            "If your company has its own certificate authority, name its PEM file in SSL_CERT_FILE or NODE_EXTRA_CA_CERTS, or its folder in SSL_CERT_DIR.";

    private static final int MAX_FILE_SIZE = 4 << 20;
    private static final int MAX_FILES = 2000;
    private static final Pattern PEM = Pattern.compile("-----BEGIN CERTIFICATE-----[^-]++-----END CERTIFICATE-----");

    /** Returns nothing if the variables add none. As in other programs, what cannot be read is passed over. */
    public static Optional<TrustedCertificates> of(Map<String, String> environment) {
        List<String> blocks = filesIn(environment)
                .flatMap(TrustedCertificates::blocksIn)
                .distinct()
                .toList();
        if (blocks.isEmpty()) {
            return Optional.empty();
        }
        try {
            KeyStore store = KeyStore.getInstance("JKS");
            store.load(null, null);
            for (Certificate usual : managerOf(null).getAcceptedIssuers()) {
                store.setCertificateEntry(String.valueOf(store.size()), usual);
            }
            for (Certificate added :
                    blocks.stream().flatMap(block -> parse(block).stream()).toList()) {
                store.setCertificateEntry(String.valueOf(store.size()), added);
            }
            X509TrustManager manager = managerOf(store);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, new TrustManager[] {manager}, null);
            return Optional.of(new TrustedCertificates(context, manager));
        } catch (GeneralSecurityException | IOException e) {
            throw new IllegalStateException("Java's TLS cannot be set up", e);
        }
    }

    private static Stream<File> filesIn(Map<String, String> environment) {
        Stream<File> inFolders = Pattern.compile(File.pathSeparator)
                .splitAsStream(environment.getOrDefault("SSL_CERT_DIR", ""))
                .flatMap(folder -> Stream.ofNullable(new File(folder).listFiles()))
                .flatMap(Arrays::stream);
        return Stream.concat(
                        Stream.of("SSL_CERT_FILE", "NODE_EXTRA_CA_CERTS")
                                .map(name -> new File(environment.getOrDefault(name, ""))),
                        inFolders)
                .filter(File::isFile)
                .limit(MAX_FILES);
    }

    private static Stream<String> blocksIn(File file) {
        try (InputStream stream = new FileInputStream(file)) {
            // Without its null bytes, a file that PowerShell saved in UTF-16 reads the same.
            return PEM.matcher(new String(stream.readNBytes(MAX_FILE_SIZE), ISO_8859_1).replace("\0", ""))
                    .results()
                    .map(MatchResult::group);
        } catch (IOException unreadable) {
            return Stream.empty();
        }
    }

    private static Optional<Certificate> parse(String block) {
        try {
            return Optional.of(CertificateFactory.getInstance("X.509")
                    .generateCertificate(new ByteArrayInputStream(block.getBytes(ISO_8859_1))));
        } catch (CertificateException damaged) {
            return Optional.empty();
        }
    }

    private static X509TrustManager managerOf(@Nullable KeyStore store) throws GeneralSecurityException {
        TrustManagerFactory factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        factory.init(store);
        return (X509TrustManager) factory.getTrustManagers()[0];
    }
}
