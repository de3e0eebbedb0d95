package forkcheck.promises;

import forkcheck.base.Stable;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Spells out what is marked stable, so that a change which can break a user loses a line. */
final class Surface {
  private static final int MODIFIERS =
      Modifier.PUBLIC | Modifier.PROTECTED | Modifier.STATIC | Modifier.FINAL | Modifier.ABSTRACT;

  private Surface() {}

  /** The lines of a type and of the types nested in it. */
  static SortedSet<String> of(Class<?> type) throws IllegalAccessException {
    SortedSet<String> lines = new TreeSet<>();
    for (Class<?> nested : type.getDeclaredClasses()) {
      lines.addAll(of(nested));
    }
    List<Member> members =
        Stream.<Member[]>of(
                type.getDeclaredConstructors(), type.getDeclaredMethods(), type.getDeclaredFields())
            .flatMap(Stream::of)
            .filter(member -> isMarked((AnnotatedElement) member) || isCovered(member))
            .filter(member -> !member.isSynthetic())
            .toList();
    if (members.isEmpty() && !isMarked(type)) {
      return lines;
    }
    String owner = type.getName() + ": ";
    lines.add(owner + declaration(type));
    Stream.concat(
            Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
        .filter(parent -> !parent.equals(Object.class))
        .forEach(parent -> lines.add(owner + "is a " + parent.getTypeName()));
    for (Member member : members) {
      String signature = member instanceof Field field ? field(field) : call((Executable) member);
      lines.add(owner + Modifier.toString(member.getModifiers() & MODIFIERS) + " " + signature);
    }
    return lines;
  }

  private static boolean isMarked(AnnotatedElement element) {
    return element.isAnnotationPresent(Stable.class);
  }

  private static boolean isCovered(Member member) {
    return isMarked(member.getDeclaringClass())
        && (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0
        && !List.of("equals", "hashCode", "toString").contains(member.getName());
  }

  /** Names the abstract methods, because one more breaks every implementation. */
  private static String declaration(Class<?> type) {
    List<String> required =
        Stream.of(type.getMethods())
            .filter(method -> Modifier.isAbstract(method.getModifiers()))
            .map(Method::getName)
            .sorted()
            .toList();
    return type.toGenericString().replace(type.getName(), type.getSimpleName())
        + (required.isEmpty() ? "" : " requires " + required);
  }

  /** With the value of a constant, which the compiler copies into the user's classes. */
  private static String field(Field field) throws IllegalAccessException {
    boolean constant =
        Modifier.isStatic(field.getModifiers())
            && (field.getType().isPrimitive() || field.getType() == String.class);
    return field.getGenericType().getTypeName()
        + " "
        + field.getName()
        + (constant ? " = " + field.get(null) : "");
  }

  private static String call(Executable call) {
    Type[] thrown = call.getGenericExceptionTypes();
    return (call instanceof Constructor<?>
            ? "new"
            : ((Method) call).getGenericReturnType().getTypeName() + " " + call.getName())
        + "("
        + names(call.getGenericParameterTypes())
        + (call.isVarArgs() ? "...)" : ")")
        + (thrown.length == 0 ? "" : " throws " + names(thrown));
  }

  private static String names(Type[] types) {
    return Stream.of(types).map(Type::getTypeName).collect(Collectors.joining(", "));
  }
}
