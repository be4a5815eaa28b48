package dev.tenon.bench.ranker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.apply.internal.rank.RankingModel;
import dev.tenon.apply.internal.rank.Trees;
import dev.tenon.apply.internal.render.Renderer;
import dev.tenon.bench.edits.EditStyle;
import dev.tenon.bench.edits.FileChange;
import dev.tenon.bench.edits.GeneratedEdit;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TrainRankerTest {
    @Test
    void theShippedModelWasTrainedOnTheFeaturesThatTheCodeHas() {
        assertThat(RankingModel.shipped().featureHash())
                .as("The features have changed. Run TrainRanker.")
                .isEqualTo(FeatureList.hash());
    }

    @Test
    void trainingLearnsItsEditsAndGivesTheSameFileEachTime() throws IOException {
        List<GeneratedEdit> edits =
                IntStream.range(0, 60).mapToObj(TrainRankerTest::editOfLine).toList();

        byte[] file = train(edits);

        assertThat(train(edits)).isEqualTo(file);
        GeneratedEdit unseen = editOfLine(77);
        assertThat(Renderer.render(unseen.candidates(RankingModel.read(file)).get(0))
                        .text())
                .isEqualTo(unseen.change().after());
    }

    private static byte[] train(List<GeneratedEdit> edits) throws IOException {
        PrintStream silent = new PrintStream(OutputStream.nullOutputStream(), false, UTF_8);
        return ModelFile.bytesOf(
                new RankingModel(FeatureList.hash(), 0.5f, 0.1f, TrainRanker.trainEdges(edits, silent), Trees.NONE));
    }

    private static GeneratedEdit editOfLine(int number) {
        String before = IntStream.range(0, 100)
                .mapToObj(line -> "step" + line + "(input);\n")
                .collect(joining());
        String after = before.replace("step" + number + "(input)", "step" + number + "(input, more)");
        return EditStyle.THREE_LINES
                .write(new FileChange("change " + number, "", "a.js", before, after), 0)
                .orElseThrow();
    }
}
