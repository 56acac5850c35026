package org.epihelm;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lists what the classes on the class path offer. Run it at a release, to write {@code released/members.txt}. */
public final class ReleasedMembers {
    private ReleasedMembers() {}

    public static void main(String[] arguments) {
        offered().forEach((type, members) -> System.out.println(type + " " + String.join(" ", members)));
    }

    /** Maps each public type that is not internal to its supertypes, and to its public and protected members. */
    static SortedMap<String, SortedSet<String>> offered() {
        SortedMap<String, SortedSet<String>> offered = new TreeMap<>();
        new ClassFileImporter()
                .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS).importPackages("org.epihelm").stream()
                        .map(JavaClass::reflect)
                        .filter(ReleasedMembers::isOffered)
                        .forEach(type -> offered.put(brief(type.getName()), members(type)));
        return offered;
    }

    private static boolean isOffered(Class<?> type) {
        return type == null
                || (Modifier.isPublic(type.getModifiers())
                        && Stream.of(type.getAnnotations())
                                .noneMatch(mark ->
                                        mark.annotationType().getSimpleName().equals("Internal"))
                        && isOffered(type.getEnclosingClass()));
    }

    private static SortedSet<String> members(Class<?> type) {
        Stream<String> supertypes = Stream.concat(
                        Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
                .filter(supertype -> !supertype.isAnnotationPresent(Internal.class))
                .map(supertype -> "is:" + supertype.getName());
        Stream<String> members = Stream.<Member[]>of(
                        type.getDeclaredConstructors(), type.getDeclaredMethods(), type.getDeclaredFields())
                .flatMap(Stream::of)
                .filter(member -> (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0)
                .filter(member -> !member.isSynthetic())
                .map(member -> (Modifier.isStatic(member.getModifiers()) ? "static:" : "") + signature(member));
        return Stream.concat(supertypes, members)
                .map(ReleasedMembers::brief)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private static String signature(Member member) {
        if (member instanceof Method method) {
            return method.getName()
                    + MethodType.methodType(method.getReturnType(), method.getParameterTypes())
                            .descriptorString();
        }
        return member instanceof Constructor<?> constructor
                ? "new"
                        + MethodType.methodType(void.class, constructor.getParameterTypes())
                                .descriptorString()
                : member.getName() + ":" + ((Field) member).getType().descriptorString();
    }

    private static String brief(String text) {
        return text.replaceAll("(org.epihelm|java.lang|java.util)[./]", "");
    }
}
