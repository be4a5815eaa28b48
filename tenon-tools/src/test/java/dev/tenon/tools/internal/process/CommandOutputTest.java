package dev.tenon.tools.internal.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class CommandOutputTest {
    @Property(seed = "9", tries = 300)
    void isTheSameHoweverTheBytesAreCut(@ForAll long seed) {
        byte[] bytes =
                "\u001B[1;32mgröße\u001B[0m 总😀\r\n 10%\r 55%\r\u001B[Kdone\n\u001B]0;title\u0007ab\bc".getBytes(UTF_8);
        Random random = new Random(seed);
        CommandOutput output = new CommandOutput(Path.of("unused"));

        output.drain(new ByteArrayInputStream(bytes) {
            @Override
            public synchronized int read(byte[] into, int from, int most) {
                return super.read(into, from, Math.min(most, 1 + random.nextInt(9)));
            }

            @Override
            public synchronized int available() {
                return 0;
            }
        });

        assertThat(output.text()).isEqualTo("größe 总😀\ndone\nac");
    }
}
