package dev.latchkey.core.provider;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class PeriodicTest {
    @Test
    void noWorkStartsOnceTheServerShutsDown() {
        List<String> done = new ArrayList<>();

        Periodic.unlessStopped(() -> done.add("before"));
        Periodic.stop();
        Periodic.unlessStopped(() -> done.add("after"));

        assertThat(done).containsExactly("before");
    }
}
