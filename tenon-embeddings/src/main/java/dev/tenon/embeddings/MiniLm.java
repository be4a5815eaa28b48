package dev.tenon.embeddings;

import static java.util.Objects.requireNonNull;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The sentence model all-MiniLM-L6-v2, asked about one word at a time. */
final class MiniLm {
    static final int DIMENSIONS = 384;

    private static final String FILES = "/all-minilm-l6-v2-q";
    private static final int BATCH = 256;

    private final Map<String, Integer> vocabulary = new LinkedHashMap<>();

    MiniLm() throws IOException {
        new ObjectMapper()
                .readTree(Distiller.resource(FILES + "-tokenizer.json"))
                .path("model")
                .path("vocab")
                .properties()
                .forEach(
                        token -> vocabulary.put(token.getKey(), token.getValue().asInt()));
    }

    /** Returns the English words that the model knows as a whole, the commonest first. */
    List<String> words() {
        return vocabulary.keySet().stream()
                .filter(token -> token.matches("[a-z]{3,}"))
                .toList();
    }

    /** Returns a vector for each word. */
    double[][] embed(List<String> words) throws IOException, OrtException {
        List<long[]> tokens = words.stream().map(this::tokensOf).toList();
        double[][] vectors = new double[words.size()][DIMENSIONS];
        OrtEnvironment environment = OrtEnvironment.getEnvironment();
        environment.setTelemetry(false);
        try (OrtSession session = environment.createSession(Distiller.resource(FILES + ".onnx"))) {
            // Words of one length need no padding.
            for (List<Integer> alike : IntStream.range(0, words.size())
                    .boxed()
                    .collect(Collectors.groupingBy(word -> tokens.get(word).length))
                    .values()) {
                for (int from = 0; from < alike.size(); from += BATCH) {
                    List<Integer> batch = alike.subList(from, Math.min(alike.size(), from + BATCH));
                    long[][] ids = batch.stream().map(tokens::get).toArray(long[][]::new);
                    FloatBuffer states = run(environment, session, ids);
                    for (int word : batch) {
                        for (int at = 0; at < ids[0].length * DIMENSIONS; at++) {
                            vectors[word][at % DIMENSIONS] += states.get();
                        }
                    }
                }
            }
        }
        return vectors;
    }

    private static FloatBuffer run(OrtEnvironment environment, OrtSession session, long[][] ids) throws OrtException {
        long[][] ones = new long[ids.length][ids[0].length];
        Arrays.stream(ones).forEach(row -> Arrays.fill(row, 1));
        try (OnnxTensor input = OnnxTensor.createTensor(environment, ids);
                OnnxTensor mask = OnnxTensor.createTensor(environment, ones);
                OnnxTensor types = OnnxTensor.createTensor(environment, new long[ids.length][ids[0].length]);
                OrtSession.Result result =
                        session.run(Map.of("input_ids", input, "attention_mask", mask, "token_type_ids", types))) {
            return ((OnnxTensor) result.get(0)).getFloatBuffer();
        }
    }

    /** Takes the longest piece that the model knows, again and again. It knows every letter. */
    private long[] tokensOf(String word) {
        List<String> pieces = new ArrayList<>(List.of("[CLS]"));
        for (int from = 0, to; from < word.length(); from = to) {
            String mark = from == 0 ? "" : "##";
            to = word.length();
            while (!vocabulary.containsKey(mark + word.substring(from, to))) {
                to--;
            }
            pieces.add(mark + word.substring(from, to));
        }
        pieces.add("[SEP]");
        return pieces.stream()
                .mapToLong(piece -> requireNonNull(vocabulary.get(piece)))
                .toArray();
    }
}
