package dev.tenon.search.internal.rank;

import dev.tenon.source.text.Lines;

/**
 * One of the best files, as it is now.
 *
 * @param number its number in the index
 * @param row its row in the {@link FileRanking}
 */
public record RankedFile(int number, int row, String path, Lines lines, float logProbability) {}
