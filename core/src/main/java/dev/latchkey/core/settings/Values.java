package dev.latchkey.core.settings;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Parsers of settings' values. Each refusal is the end of a sentence that starts with the setting's key. */
public final class Values {
    private static final Pattern WHOLE_NUMBER = Pattern.compile("-?[0-9]{1,9}");

    private Values() {}

    /** The items of a comma-separated list. */
    public static List<String> list(String text) {
        return Arrays.stream(text.split(",", -1))
                .map(String::strip)
                .filter(item -> !item.isEmpty())
                .toList();
    }

    public static <E extends Enum<E>> E choice(String text, List<E> constants) {
        return constants.stream()
                .filter(constant -> spelling(constant).equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("must be one of "
                        + constants.stream().map(Values::spelling).collect(Collectors.joining(", ")) + "."));
    }

    public static String spelling(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    static boolean flag(String text) {
        if (!text.equalsIgnoreCase("true") && !text.equalsIgnoreCase("false")) {
            throw new IllegalArgumentException("must be true or false.");
        }
        return Boolean.parseBoolean(text);
    }

    public static int number(String text, int min, int max) {
        if (!WHOLE_NUMBER.matcher(text).matches() || Integer.parseInt(text) < min || Integer.parseInt(text) > max) {
            throw new IllegalArgumentException("must be a whole number from " + min + " to " + max + ".");
        }
        return Integer.parseInt(text);
    }

    static Duration duration(String text, String min, String max) {
        return Durations.parse(text)
                .filter(value -> value.compareTo(Durations.parse(min).orElseThrow()) >= 0)
                .filter(value -> value.compareTo(Durations.parse(max).orElseThrow()) <= 0)
                .orElseThrow(() -> new IllegalArgumentException(
                        "must be a time from " + min + " to " + max + ": a whole number with s, m, h or d."));
    }
}
