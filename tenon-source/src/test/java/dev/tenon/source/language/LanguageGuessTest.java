package dev.tenon.source.language;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LanguageGuessTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        py   | import os~def f(x):~    return x
        go   | package main~func f() {~x := 1~}
        rs   | use std::io;~pub fn f() {~}
        java | package a.b;~public class A {~private int x;~}
        tsx  | const a = require('a');~function f() {~}
        rb   | def total~  1~end
        lua  | local x = 1~if x then~end
        json | {~"a": 1,~"b": "c"~}
        yaml | name: build~on:~  push:
        html | <!DOCTYPE html>~<script>~const a = 1;~const b = 2;~</script>
        txt  | Dear reader,~hello.
        txt  | ``
        """)
    void aTextIsNamedForItsLanguage(String ending, String text) {
        assertThat(Language.guessFileName(text.replace('~', '\n'))).isEqualTo("file." + ending);
    }
}
