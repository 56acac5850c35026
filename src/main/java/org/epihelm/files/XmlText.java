package org.epihelm.files;

import java.util.regex.Pattern;
import org.epihelm.Internal;

/** Makes any text fit for XML, which has no way to hold most control characters or half a surrogate pair. */
@Internal
public final class XmlText {
    private static final Pattern NOT_XML = Pattern.compile("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF&&[^\\n\\t]]");

    private XmlText() {}

    public static String of(String text) {
        return NOT_XML.matcher(text).replaceAll(" ");
    }

    /** Returns the text as it is written in XML or HTML, as content or between double quotes. */
    public static String escaped(String text) {
        return of(text).replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }
}
