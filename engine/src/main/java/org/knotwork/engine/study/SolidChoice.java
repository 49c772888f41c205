package org.knotwork.engine.study;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * How a study of solids is discretised.
 *
 * @param words for a person, with the reason if the program has chosen
 * @param tuning the values of the method's own keys: numbers, flags and words
 * @param other a method for a second opinion
 */
public record SolidChoice(
        SolidMethod method,
        Enum<?> variant,
        int degree,
        String words,
        Map<String, Object> tuning,
        List<String> warnings,
        Optional<SolidChoice> other) {
    public <T> Optional<T> tuning(String key, Class<T> type) {
        return Optional.ofNullable(tuning.get(key)).map(type::cast);
    }
}
