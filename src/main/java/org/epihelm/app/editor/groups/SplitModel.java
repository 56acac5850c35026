package org.epihelm.app.editor.groups;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epihelm.editing.groups.Contacts;
import org.epihelm.editing.groups.Population;
import org.epihelm.editing.groups.Rebanding;
import org.epihelm.formula.NumberText;
import org.epihelm.model.groups.AgeBand;
import org.epihelm.report.Numbers;

/** The state of the form that splits a model: the members, and the contacts as they were loaded and as they are used. */
final class SplitModel {
    /** A table with more ages than this is first offered in bands of five years, up to the last that surveys use. */
    private static final int MOST_BANDS = 21;

    private static final int LAST_BAND = 75;

    /** A matrix looks turned if it is this many times nearer to reciprocal the other way round. */
    private static final double TURNED = 2;

    private static final double NOTICEABLE = 0.02;

    private Population table = new Population(List.of("0–19", "20–59", "60+"), List.of(25.0, 55.0, 20.0));
    private Population members = table;
    private final List<Contacts> loaded = new ArrayList<>();
    private boolean transposed;
    private boolean reciprocal;

    Population members() {
        return members;
    }

    /** Returns the first age of each band, or nothing if the members are not ages. */
    String bands() {
        return members.bands().stream()
                .flatMap(List::stream)
                .map(band -> Integer.toString(band.from()))
                .collect(Collectors.joining(", "));
    }

    void load(Population read) {
        Optional<List<AgeBand>> ages = read.bands();
        members = ages.isEmpty()
                ? read
                : Rebanding.of(
                        read,
                        Rebanding.startingAt(ages.get().stream()
                                .mapToDouble(AgeBand::from)
                                .filter(age -> ages.get().size() <= MOST_BANDS
                                        || age == ages.get().get(0).from()
                                        || (age % 5 == 0 && age <= LAST_BAND))
                                .toArray()));
        table = read;
    }

    void setBands(String typed) {
        members = Rebanding.of(table, Rebanding.startingAt(NumberText.parseList(typed)));
    }

    /** A second matrix is a further setting, unless it has the name of one that is there. */
    void load(Contacts read) {
        loaded.removeIf(
                setting -> setting.name().equals(read.name()) || setting.name().isEmpty());
        loaded.add(read);
    }

    List<String> settings() {
        return loaded.stream().map(Contacts::name).toList();
    }

    void removeSetting(int index) {
        loaded.remove(index);
    }

    void setReading(boolean otherWayRound, boolean evened) {
        transposed = otherWayRound;
        reciprocal = evened;
    }

    /** Returns each setting's contacts for the members. Without any, people meet at random. */
    List<Contacts> contacts() {
        members.check();
        return loaded.isEmpty()
                ? List.of(Contacts.atRandom(members))
                : fitted().stream()
                        .map(one -> reciprocal ? one.reciprocal(members) : one)
                        .toList();
    }

    /** Says what was taken for granted in reading the contacts, and what casts doubt on it. */
    String remark(int setting) {
        if (loaded.isEmpty()) {
            return "People meet at random until you load a matrix, or paste one here.";
        }
        Contacts given = loaded.get(setting);
        Contacts used = fitted().get(setting);
        String bands = !given.labels().isEmpty() || members.bands().isEmpty()
                ? ""
                : Rebanding.bandsOf(given, table, members)
                        .map(all -> "It has no labels, and is assumed to run "
                                + all.get(0).name() + ", " + all.get(1).name() + " … "
                                + all.get(all.size() - 1).name() + ". ")
                        .orElse("");
        double imbalance = used.imbalance(members);
        return bands
                + (imbalance > NOTICEABLE
                                && imbalance > TURNED * used.transposed().imbalance(members)
                        ? "It suits these sizes much better the other way round."
                        : "Making it reciprocal changes " + Numbers.percent(imbalance) + " of the contacts.");
    }

    /** Cells past the last row add members, and a block with names at the top replaces them all. */
    void writeMembers(int row, int column, List<List<String>> cells) {
        int count = column > 0
                ? members.names().size()
                : row == 0 && cells.size() > 1
                        ? cells.size()
                        : Math.max(members.names().size(), row + cells.size());
        double[][] sizes = Grid.written(
                IntStream.range(0, count)
                        .mapToObj(m -> new double[] {
                            m < members.sizes().size() ? members.sizes().get(m) : 1
                        })
                        .toArray(double[][]::new),
                row,
                column,
                cells);
        setMembers(new Population(
                IntStream.range(0, count)
                        .mapToObj(m -> column == 0 && m >= row && m < row + cells.size()
                                ? cells.get(m - row).get(0)
                                : members.names().get(m))
                        .toList(),
                Arrays.stream(sizes).map(size -> size[0]).toList()));
    }

    void addMember() {
        writeMembers(
                members.names().size(),
                0,
                List.of(List.of("Group " + (members.names().size() + 1))));
    }

    /** With none chosen, the last goes. */
    void removeMembers(Set<Integer> chosen) {
        List<Integer> kept = IntStream.range(0, members.names().size())
                .filter(m -> chosen.isEmpty() ? m < members.names().size() - 1 : !chosen.contains(m))
                .boxed()
                .toList();
        if (!kept.isEmpty()) {
            setMembers(new Population(
                    kept.stream().map(members.names()::get).toList(),
                    kept.stream().map(members.sizes()::get).toList()));
        }
    }

    /** What is typed is the matrix as it is used, so the others are fixed in that form too. */
    void writeContacts(int setting, int row, int column, List<List<String>> cells) {
        List<Contacts> used = new ArrayList<>(contacts());
        used.set(
                setting,
                new Contacts(
                        used.get(setting).name(),
                        members.names(),
                        Grid.written(used.get(setting).rows(), row, column, cells)));
        loaded.clear();
        loaded.addAll(used);
        setReading(false, false);
    }

    boolean isTransposed() {
        return transposed;
    }

    boolean isReciprocal() {
        return reciprocal;
    }

    private void setMembers(Population changed) {
        members = changed;
        table = changed;
    }

    private List<Contacts> fitted() {
        return loaded.stream()
                .map(one -> Rebanding.of(transposed ? one.transposed() : one, table, members))
                .toList();
    }
}
