package dev.latchkey.core.settings;

import java.time.Duration;
import java.util.List;
import java.util.function.Function;

/**
 * One realm attribute.
 *
 * @param key the attribute's name
 * @param kind what an editor should offer for it
 * @param choices the values of a {@link Kind#CHOICE}
 * @param defaultText the value of a realm that does not set it
 * @param textWhenInvalid the value of a realm whose attribute does not parse
 * @param help what it does, in a sentence or two for an admin
 * @param parser throws {@link IllegalArgumentException} with the end of a sentence that starts with the key
 */
public record Setting<T>(
        String key,
        Kind kind,
        List<String> choices,
        String defaultText,
        String textWhenInvalid,
        String help,
        Function<String, T> parser) {

    public static final String PREFIX = "latchkey.";
    private static final int MAX_LENGTH = 2000;

    public enum Kind {
        FLAG,
        NUMBER,
        DURATION,
        CHOICE,
        TEXT
    }

    public static Setting<Boolean> flag(String name, boolean byDefault, String help) {
        return of(name, Kind.FLAG, List.of(), String.valueOf(byDefault), help, Values::flag);
    }

    public static Setting<Integer> number(String name, int byDefault, int min, int max, String help) {
        return of(name, Kind.NUMBER, List.of(), String.valueOf(byDefault), help, text -> Values.number(text, min, max));
    }

    /** The default and the bounds are written as {@link Durations} reads them. */
    public static Setting<Duration> duration(String name, String byDefault, String min, String max, String help) {
        return of(name, Kind.DURATION, List.of(), byDefault, help, text -> Values.duration(text, min, max));
    }

    /** The constant {@code PASSKEY_ONLY} is written {@code passkey-only}. */
    public static <E extends Enum<E>> Setting<E> choice(String name, E byDefault, String help) {
        List<E> constants = List.of(byDefault.getDeclaringClass().getEnumConstants());
        List<String> choices = constants.stream().map(Values::spelling).toList();
        return of(name, Kind.CHOICE, choices, Values.spelling(byDefault), help, text -> Values.choice(text, constants));
    }

    public static <T> Setting<T> text(String name, String byDefault, String help, Function<String, T> parser) {
        return of(name, Kind.TEXT, List.of(), byDefault, help, parser);
    }

    /** For a setting whose default is the lax value, so that a mistyped attribute fails closed. */
    public Setting<T> whenInvalid(String text) {
        return new Setting<>(key, kind, choices, defaultText, text, help, parser);
    }

    /** @throws IllegalArgumentException with a sentence that names the setting and what it takes */
    public T parse(String text) {
        if (text.length() > MAX_LENGTH) {
            throw new IllegalArgumentException(key + " must be at most " + MAX_LENGTH + " characters long.");
        }
        try {
            return parser.apply(text.strip());
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(key + " " + e.getMessage(), e);
        }
    }

    private static <T> Setting<T> of(
            String name, Kind kind, List<String> choices, String byDefault, String help, Function<String, T> parser) {
        // Most realms keep most defaults, and one sign-in reads dozens of them.
        T usual = parser.apply(byDefault);
        return new Setting<>(
                PREFIX + name,
                kind,
                choices,
                byDefault,
                byDefault,
                help,
                text -> text.equals(byDefault) ? usual : parser.apply(text));
    }
}
