package forkcheck.plain;

import com.oracle.graal.python.pegparser.sst.ConstantValue;
import com.oracle.graal.python.pegparser.sst.ExprTy;
import com.oracle.graal.python.pegparser.sst.SSTNode;
import com.oracle.graal.python.pegparser.sst.UnaryOpTy;
import forkcheck.base.BadInputException;
import forkcheck.protocol.ProtocolSource.SourceFile;
import java.util.LinkedHashMap;
import java.util.Map;

/** Works out an expression of numbers, strings and dicts without running a file. */
record Literals(SourceFile file) {
  BadInputException error(SSTNode place, String message) {
    return new BadInputException(
        "%s, line %s: %s".formatted(file.label(), place.getSourceRange().startLine, message));
  }

  /** The values under their keys, which are strings. */
  Map<String, ExprTy> dict(String what, ExprTy node) {
    if (!(node instanceof ExprTy.Dict dict)) {
      throw error(node, what + " must be a dict that is written out, with strings as keys");
    }
    Map<String, ExprTy> entries = new LinkedHashMap<>();
    for (int i = 0; i < Expressions.all(dict.values).size(); i++) {
      // A ** has no key.
      String key = text("each key of " + what, dict.keys[i] == null ? dict : dict.keys[i]);
      if (entries.put(key, dict.values[i]) != null) {
        throw error(dict.values[i], what + " has the key '" + key + "' twice; keep one");
      }
    }
    return entries;
  }

  String text(String what, ExprTy node) {
    if (node instanceof ExprTy.Constant constant
        && constant.value.kind == ConstantValue.Kind.CODEPOINTS) {
      return constant.value.getCodePoints().toJavaString();
    }
    throw error(node, what + " must be a string that is written out");
  }

  double number(String what, ExprTy node) {
    double value = Double.NaN;
    if (node instanceof ExprTy.Constant constant
        && constant.value.kind == ConstantValue.Kind.LONG) {
      value = (double) constant.value.getLong();
    } else if (node instanceof ExprTy.Constant constant
        && constant.value.kind == ConstantValue.Kind.DOUBLE) {
      value = constant.value.getDouble();
    } else if (node instanceof ExprTy.UnaryOp signed && signed.op == UnaryOpTy.USub) {
      value = -number(what, signed.operand);
    } else if (node instanceof ExprTy.BinOp sum) {
      double left = number(what, sum.left);
      double right = number(what, sum.right);
      value =
          switch (sum.op) {
            case Add -> left + right;
            case Sub -> left - right;
            case Mult -> left * right;
            case Div -> left / right;
            default -> Double.NaN;
          };
    }
    if (!Double.isFinite(value)) {
      throw error(
          node, what + " must be a finite number that is written out, with no more than + - * /");
    }
    return value;
  }
}
