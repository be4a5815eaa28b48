package dev.tenon.search.internal.index;

/** Gives each distinct key the next number. It boxes nothing, since each identifier of each file passes through one. */
public final class IdTable {
    private long[] keys = new long[1 << 9];

    /** One more than each key's number. */
    private int[] slots = new int[keys.length];

    private int size;

    int size() {
        return size;
    }

    /** Returns a key's number, or -1 if it has none. */
    public int find(long key) {
        return slots[slotOf(key)] - 1;
    }

    public int numberOf(long key) {
        int slot = slotOf(key);
        if (slots[slot] != 0) {
            return slots[slot] - 1;
        }
        keys[slot] = key;
        slots[slot] = ++size;
        if (2 * size > keys.length) {
            grow();
        }
        return size - 1;
    }

    /** Returns the keys by their numbers. */
    long[] keys() {
        long[] all = new long[size];
        for (int slot = 0; slot < slots.length; slot++) {
            if (slots[slot] != 0) {
                all[slots[slot] - 1] = keys[slot];
            }
        }
        return all;
    }

    private int slotOf(long key) {
        int slot = (int) ((key * 0x9E3779B97F4A7C15L) >>> 40) & (keys.length - 1);
        while (slots[slot] != 0 && keys[slot] != key) {
            slot = (slot + 1) & (keys.length - 1);
        }
        return slot;
    }

    private void grow() {
        long[] all = keys();
        keys = new long[2 * keys.length];
        slots = new int[keys.length];
        for (int number = 0; number < all.length; number++) {
            int slot = slotOf(all[number]);
            keys[slot] = all[number];
            slots[slot] = number + 1;
        }
    }
}
