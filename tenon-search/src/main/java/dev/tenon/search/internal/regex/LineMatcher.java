package dev.tenon.search.internal.regex;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Tells whether a line has a match, in one pass over it. It makes the states of a deterministic automaton as lines need
 * them, and forgets them all when they become too many. One instance serves one thread.
 */
public final class LineMatcher {
    private static final int ASCII = 128;
    private static final int MAX_STATES = 4096;
    private static final int MAX_OTHER_MOVES = 1 << 16;

    /** A state is the offset of its row in {@link #moves}. The first two rows are never used. */
    private static final int UNKNOWN = 0;

    private static final int MATCHED = ASCII;
    private static final int START = 2 * ASCII;

    private final Program program;
    private final List<State> states = new ArrayList<>();
    private final Map<State, Integer> numbers = new HashMap<>();
    private final Map<Long, Integer> otherMoves = new HashMap<>();
    private final BitSet matchesAtEnd = new BitSet();
    private int[] moves = new int[16 * ASCII];

    /** The steps that wait for the next character, and what came before it. */
    private record State(BitSet steps, Node.Side before) {}

    LineMatcher(Program program) {
        this.program = program;
        forget();
    }

    /** Returns where the first match ends in the line from {@code from} up to but not including {@code to}, or -1. */
    public int endOfMatch(String text, int from, int to) {
        int state = START;
        int[] known = moves;
        for (int at = from; at < to; at++) {
            char c = text.charAt(at);
            // Unlike the steps below, these do not each wait for the one before.
            while (state == START && c < ASCII && known[START + c] == START && at + 1 < to) {
                c = text.charAt(++at);
            }
            int next = c < ASCII ? known[state + c] : UNKNOWN;
            if (next <= MATCHED) {
                if (next == UNKNOWN) {
                    int whole = text.codePointAt(at);
                    at += Character.charCount(whole) - 1;
                    next = learn(state, whole);
                    known = moves;
                }
                if (next == MATCHED) {
                    return at;
                }
            }
            state = next;
        }
        return matchesAtEnd.get(state / ASCII) ? to : -1;
    }

    /** Returns the characters of the longest matches. This takes quadratic time, and is for showing a short line. */
    public BitSet matchedCharacters(String line, boolean wholeWords) {
        BitSet matched = new BitSet();
        for (int start = 0; start < line.length(); start = Math.max(start + 1, matched.length())) {
            BitSet steps = new BitSet();
            steps.set(program.start(), !wholeWords || sideAt(line, start - 1) != Node.Side.WORD);
            for (int at = start; !steps.isEmpty(); at = line.offsetByCodePoints(at, 1)) {
                BitSet reached = closure(steps, sideAt(line, at - 1), sideAt(line, at));
                if (reached.get(Program.MATCH) && !(wholeWords && sideAt(line, at) == Node.Side.WORD)) {
                    matched.set(start, at);
                }
                if (at == line.length()) {
                    break;
                }
                steps = after(reached, line.codePointAt(at));
            }
        }
        return matched;
    }

    private static Node.Side sideAt(String line, int at) {
        return at < 0 || at >= line.length()
                ? Node.Side.NOTHING
                : Characters.isWord(line.codePointAt(at)) ? Node.Side.WORD : Node.Side.OTHER;
    }

    private int learn(int state, int c) {
        long key = (long) state << Integer.SIZE | c;
        Integer known = c < ASCII ? null : otherMoves.get(key);
        if (known != null) {
            return known;
        }
        State from = states.get(state / ASCII);
        if (states.size() >= MAX_STATES || otherMoves.size() >= MAX_OTHER_MOVES) {
            forget();
            return move(from, c);
        }
        int next = move(from, c);
        if (c < ASCII) {
            moves[state + c] = next;
        } else {
            otherMoves.put(key, next);
        }
        return next;
    }

    private int move(State from, int c) {
        Node.Side side = Characters.isWord(c) ? Node.Side.WORD : Node.Side.OTHER;
        BitSet reached = reach(from, side);
        return reached.get(Program.MATCH)
                ? MATCHED
                : numberOf(new State(after(reached, c), program.hasBorders() ? side : Node.Side.NOTHING));
    }

    private BitSet after(BitSet reached, int c) {
        BitSet next = new BitSet();
        for (int number = reached.nextSetBit(0); number >= 0; number = reached.nextSetBit(number + 1)) {
            Program.Step step = program.step(number);
            if (step.test() instanceof Node.Char one && one.test().test(c)) {
                next.set(step.next());
            }
        }
        return next;
    }

    /** Returns the steps that can be reached without a character. A match can start anywhere. */
    private BitSet reach(State from, Node.Side after) {
        BitSet steps = (BitSet) from.steps().clone();
        steps.set(program.start());
        return closure(steps, from.before(), after);
    }

    private BitSet closure(BitSet steps, Node.Side before, Node.Side after) {
        BitSet reached = new BitSet(program.size());
        Deque<Integer> open = new ArrayDeque<>();
        steps.stream().forEach(open::push);
        while (!open.isEmpty()) {
            int number = open.pop();
            if (number >= 0 && !reached.get(number)) {
                reached.set(number);
                Program.Step step = program.step(number);
                if (step.test() == null || (step.test() instanceof Node.Border border && border.holds(before, after))) {
                    open.push(step.next());
                    open.push(step.other());
                }
            }
        }
        return reached;
    }

    private int numberOf(State state) {
        return numbers.computeIfAbsent(state, fresh -> {
            matchesAtEnd.set(states.size(), reach(fresh, Node.Side.NOTHING).get(Program.MATCH));
            states.add(fresh);
            moves = states.size() * ASCII > moves.length ? Arrays.copyOf(moves, 2 * moves.length) : moves;
            return (states.size() - 1) * ASCII;
        });
    }

    private void forget() {
        State first = new State(new BitSet(), Node.Side.NOTHING);
        states.clear();
        states.addAll(List.of(first, first));
        numbers.clear();
        otherMoves.clear();
        Arrays.fill(moves, UNKNOWN);
        numberOf(first);
    }
}
