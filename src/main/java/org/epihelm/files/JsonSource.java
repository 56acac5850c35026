package org.epihelm.files;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.OptionalInt;
import org.epihelm.model.Place;
import org.epihelm.model.ProjectException;

/** JSON text as a tree, and the way back from a place in the tree to its line. It avoids the mapper's slow start. */
final class JsonSource {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    /** Several times what the largest model allowed needs. It keeps a file of tiny values from filling the heap. */
    private static final int MOST_VALUES = 500_000;

    private final String text;
    private int values;

    JsonSource(String text) {
        this.text = text;
    }

    JsonNode tree() {
        if (text.stripLeading().startsWith("<")) {
            throw new ProjectException(
                    Place.NOWHERE, "This is XML, not a project. If it is SBML, name it .xml and import or convert it.");
        }
        try (JsonParser parser = FACTORY.createParser(text)) {
            if (parser.nextToken() == null) {
                throw new ProjectException(
                        Place.NOWHERE, "The file is empty. Start from a sample, and save it under your own name.");
            }
            JsonNode root = read(parser);
            if (parser.nextToken() != null) {
                throw broken(parser.currentTokenLocation(), "There is more after the closing bracket. Remove it.");
            }
            return root;
        } catch (JsonProcessingException e) {
            throw broken(e.getLocation() == null ? JsonLocation.NA : e.getLocation(), explain(e));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Finds the line of a JSON pointer, or of the nearest place around it that exists. */
    OptionalInt lineOf(String pointer) {
        OptionalInt line = OptionalInt.empty();
        int longest = 0;
        try (JsonParser parser = FACTORY.createParser(text)) {
            while (!pointer.isEmpty() && longest < pointer.length() && parser.nextToken() != null) {
                String here = parser.getParsingContext().pathAsPointer().toString();
                if (here.length() > longest && (pointer + "/").startsWith(here + "/")) {
                    longest = here.length();
                    line = OptionalInt.of(parser.currentTokenLocation().getLineNr());
                }
            }
        } catch (IOException e) {
            return OptionalInt.empty();
        }
        return line;
    }

    private JsonNode read(JsonParser parser) throws IOException {
        if (++values > MOST_VALUES) {
            throw new ProjectException(
                    Place.NOWHERE,
                    "The file contains more than " + MOST_VALUES
                            + " values, which is the limit. Use groups for a large model, and shorten long series.");
        }
        JsonToken token = parser.currentToken();
        if (token == JsonToken.START_OBJECT) {
            ObjectNode object = NODES.objectNode();
            while (parser.nextToken() != JsonToken.END_OBJECT) {
                String key = parser.currentName();
                parser.nextToken();
                object.set(key, read(parser));
            }
            return object;
        }
        if (token == JsonToken.START_ARRAY) {
            ArrayNode array = NODES.arrayNode();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                array.add(read(parser));
            }
            return array;
        }
        return switch (token) {
            case VALUE_STRING -> NODES.textNode(parser.getText());
            case VALUE_NUMBER_INT -> NODES.numberNode(parser.getBigIntegerValue());
            case VALUE_NUMBER_FLOAT -> NODES.numberNode(parser.getDoubleValue());
            case VALUE_TRUE, VALUE_FALSE -> NODES.booleanNode(parser.getBooleanValue());
            default -> NODES.nullNode();
        };
    }

    private static String explain(JsonProcessingException e) {
        String message = e.getOriginalMessage();
        if (e instanceof JsonEOFException || message.contains("end-of-input")) {
            return "The text ends too early. Close the open bracket or quotation mark.";
        }
        if (e instanceof StreamConstraintsException) {
            return "It is nested too deeply, or a number or key is too long. Shorten it.";
        }
        if (message.startsWith("Duplicate field")) {
            return "The key " + message.substring("Duplicate field ".length()).replace('\'', '"')
                    + " appears twice. Remove one.";
        }
        if (message.contains("comment")) {
            return "JSON has no comments. Move the text to \"notes\".";
        }
        if (message.contains("comma to separate")) {
            return "Expected a comma or a closing bracket. Add the one that is missing before this place.";
        }
        if (message.contains("double-quote to start")) {
            return "Expected a key in straight double quotes. Remove any extra comma, and write decimals with a point.";
        }
        return "Look for a missing or extra comma, colon or bracket, or for text without straight double quotes.";
    }

    private static ProjectException broken(JsonLocation location, String fault) {
        String where = location.getLineNr() > 0
                ? " at line " + location.getLineNr() + ", column " + location.getColumnNr()
                : "";
        return new ProjectException(Place.NOWHERE, "The JSON is not valid" + where + ". " + fault);
    }
}
