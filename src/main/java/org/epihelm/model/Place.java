package org.epihelm.model;

/** A place in a project, as a JSON pointer such as {@code /flows/1/rate} and in words. */
public record Place(String pointer, String words) {
    public static final Place NOWHERE = new Place("", "");

    /** Returns the place of an item in a list such as {@code "controls"}. */
    public static Place item(String list, int index, String id) {
        String noun = list.substring(0, list.length() - 1);
        return new Place(
                "/" + list + "/" + index, noun + " " + (id.isEmpty() ? Integer.toString(index + 1) : "\"" + id + "\""));
    }

    public static Place flow(int index, Flow flow) {
        String ends =
                (flow.from() == null ? "outside" : flow.from()) + " → " + (flow.to() == null ? "outside" : flow.to());
        return new Place("/flows/" + index, "flow " + (index + 1) + " (" + ends + ")");
    }

    public Place key(String key) {
        return new Place(
                pointer + "/" + key.replace("~", "~0").replace("/", "~1"), words.isEmpty() ? key : words + ", " + key);
    }
}
