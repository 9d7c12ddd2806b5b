package dev.weir;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;

/** Lists the API that docs/architecture.md names, a line for each type, supertype and member. */
final class ApiSignatures {
  private static final Set<String> PACKAGES =
      Set.of(
          "model",
          "allocation",
          "hierarchy",
          "control",
          "topics",
          "limit",
          "avro",
          "flink",
          "flink.ring");
  private static final Set<String> CLASSES =
      Set.of("format.NetworkFiles", "format.ImportOptions", "format.WeirJsonWriter");

  private ApiSignatures() {}

  /** Prints the list, which a release commits as {@code released-api.txt}. */
  public static void main(String[] args) {
    list().forEach(System.out::println);
  }

  static SortedSet<String> list() {
    SortedSet<String> lines = new TreeSet<>();
    for (JavaClass found :
        new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.weir")) {
      String outer = found.getName().replaceFirst("\\$.*", "").substring("dev.weir.".length());
      String home = outer.substring(0, Math.max(0, outer.lastIndexOf('.')));
      if ((PACKAGES.contains(home) || CLASSES.contains(outer)) && isVisible(found.reflect())) {
        describe(found.reflect())
            .forEach(line -> lines.add(shorten(found.getName() + ": " + line)));
      }
    }
    return lines;
  }

  private static boolean isVisible(Class<?> type) {
    Class<?> outer = type.getEnclosingClass();
    return Modifier.isPublic(type.getModifiers()) && (outer == null || isVisible(outer));
  }

  private static List<String> describe(Class<?> type) {
    List<String> lines = new ArrayList<>(List.of(type.toGenericString()));
    if (type.getGenericSuperclass() != null && type.getSuperclass() != Object.class) {
      lines.add("extends " + type.getGenericSuperclass().getTypeName());
    }
    for (Type implemented : type.getGenericInterfaces()) {
      lines.add("implements " + implemented.getTypeName());
    }
    add(type.getDeclaredConstructors(), Constructor::toGenericString, lines);
    add(type.getDeclaredMethods(), Method::toGenericString, lines);
    add(type.getDeclaredFields(), Field::toGenericString, lines);
    return lines.stream().map(line -> line.replace(type.getName() + ".", "")).toList();
  }

  private static <T extends Member> void add(
      T[] members, Function<T, String> signature, List<String> lines) {
    for (T member : members) {
      int modifiers = member.getModifiers();
      boolean visible = Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
      if (visible && !member.isSynthetic()) {
        lines.add(signature.apply(member).replace("synchronized ", ""));
      }
    }
  }

  private static String shorten(String line) {
    return line.replaceAll("\\b(dev\\.weir|java\\.lang|java\\.util)\\.", "");
  }
}
