package dev.latchkey.forward.sites;

import dev.latchkey.forward.rules.Demand;
import dev.latchkey.forward.rules.Need;
import dev.latchkey.forward.rules.Rule;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An app behind a proxy, and who may reach which part of it.
 *
 * @param name also the id of its client, and so the audience of its Bearer tokens
 * @param groups the groups that the app is told of, with their subgroups; null for all
 */
public record Site(
        String name,
        List<Origin> origins,
        Need require,
        List<Rule> rules,
        boolean keepAlive,
        boolean bearer,
        boolean corsPreflight,
        @Nullable List<String> groups) {

    public Demand demand(String method, String rawPath) {
        return Demand.of(require, rules, method, rawPath);
    }

    public boolean isToldOf(String groupPath) {
        return groups == null
                || groups.stream().anyMatch(group -> groupPath.equals(group) || groupPath.startsWith(group + "/"));
    }

    /** Every role, group and organization that the site's own permissions name. */
    public Stream<String> namedGrants() {
        return Stream.concat(Stream.of(require), rules.stream().map(Rule::need))
                .flatMap(need -> need.permissions().stream())
                .flatMap(permission -> permission.anyOf().stream());
    }
}
