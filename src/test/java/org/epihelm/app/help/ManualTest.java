package org.epihelm.app.help;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.commonmark.node.Heading;
import org.commonmark.node.Link;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ManualTest {
    static List<String> pages() {
        return Manual.PAGES;
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyLinkAndPictureLeadsSomewhere(String page) {
        assertThat(Manual.title(page)).isNotBlank();
        assertThat(all(Manual.page(page))).allSatisfy(node -> {
            if (node instanceof org.commonmark.node.Image image) {
                assertThat(Manual.picture(image.getDestination())).isNotEmpty();
            } else if (node instanceof Link link) {
                String[] parts = link.getDestination().split("#", 2);
                List<String> anchors = all(Manual.page(parts[0]))
                        .filter(Heading.class::isInstance)
                        .map(heading -> Manual.anchor((Heading) heading))
                        .toList();
                assertThat(anchors).containsAll(List.of(parts).subList(1, parts.length));
            }
        });
    }

    private static Stream<org.commonmark.node.Node> all(org.commonmark.node.Node node) {
        return Stream.concat(Stream.of(node), Manual.children(node).flatMap(ManualTest::all));
    }
}
