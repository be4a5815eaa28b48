/** OpenAI's chat completions protocol, which most hosted and local servers speak. */
package dev.tenon.model.openai;
