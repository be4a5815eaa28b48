/** Takes a query apart: its terms and their rarity, their synonyms, and the symbols, texts and paths that it mentions. */
package dev.tenon.search.internal.query;
