package org.epihelm.publishing.interactive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epihelm.files.Resources;
import org.epihelm.files.XmlText;
import org.epihelm.model.About;
import org.epihelm.report.inputs.ProjectInput;

/** Puts the answers, the style and the script into one file, which may fetch nothing and run no other script. */
final class PageHtml {
    private static final Pattern GAP = Pattern.compile("\\{\\{(\\w+)}}");

    private PageHtml() {}

    static byte[] of(PageContents contents, List<PageAnswer> answers) {
        About about = contents.project().about();
        String script = resource("page.js");
        Map<String, String> parts = Map.of(
                "title", XmlText.escaped(about.title().isBlank() ? "Untitled model" : about.title()),
                "source", XmlText.escaped(about.source()),
                "style", resource("page.css"),
                "script", script,
                "digest", digest(script),
                // Without a "<", no text can end the element that holds it.
                "data", data(contents, answers).toString().replace("<", "\\u003c"));
        return GAP.matcher(resource("page.html"))
                .replaceAll(gap -> Matcher.quoteReplacement(requireNonNull(parts.get(gap.group(1)))))
                .getBytes(UTF_8);
    }

    private static ObjectNode data(PageContents contents, List<PageAnswer> answers) {
        ObjectNode node = JsonNodeFactory.instance.objectNode();
        ArrayNode steps = node.putArray("steps");
        contents.steps()
                .forEach(step -> steps.addObject().put("name", step.name()).put("caption", step.caption()));
        ArrayNode sliders = node.putArray("sliders");
        for (PageSlider slider : contents.sliders()) {
            ProjectInput.Label label = slider.input().label();
            slider.labels()
                    .forEach(sliders.addObject()
                            .put("label", slider.name(contents.project()))
                            .put("unit", label.unit())
                            .put("start", slider.start())
                            .putArray("stops")::add);
        }
        AnswerJson writer = new AnswerJson();
        answers.stream().map(writer::of).forEach(node.putArray("answers")::add);
        return node.set("shared", writer.shared());
    }

    /** A browser hashes a script after it has turned every line end into a line feed. */
    private static String resource(String name) {
        return Resources.text("../publishing/interactive/" + name).replace("\r\n", "\n");
    }

    private static String digest(String script) {
        try {
            return Base64.getEncoder()
                    .encodeToString(MessageDigest.getInstance("SHA-256").digest(script.getBytes(UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
