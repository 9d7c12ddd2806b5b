package dev.weir.limit.tc;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/**
 * A selector with a VLAN, as a program in classic BPF. The kernel mostly keeps a frame's tag beside
 * its bytes, where {@code u32} cannot see it. The instructions are those of Linux's
 * Documentation/networking/filter.rst.
 */
final class VlanProgram {
  private static final int LOAD_WORD = 0x20;
  private static final int LOAD_HALF = 0x28;
  private static final int LOAD_WORD_AFTER_X = 0x40;
  private static final int LOAD_HALF_AFTER_X = 0x48;
  private static final int SET_X = 0x01;
  private static final int AND = 0x54;
  private static final int JUMP = 0x05;
  private static final int JUMP_IF_EQUAL = 0x15;
  private static final int RETURN = 0x06;

  /** Loads from these places give what the kernel keeps beside the frame. */
  private static final int TAG = -0x1000 + 44;

  private static final int HAS_TAG = -0x1000 + 48;

  private static final int ETHER_TYPE = 12;
  private static final int ETHERNET_HEADER = 14;
  private static final int TAG_LENGTH = 4;

  /** In place of a number of instructions to skip: all up to the last, which refuses the frame. */
  private static final int REFUSE = -1;

  private final List<Instruction> program = new ArrayList<>();

  private record Instruction(int code, int ifEqual, int otherwise, int operand) {}

  private VlanProgram() {}

  /** Returns the program in the form that {@code tc} takes. */
  static String of(Selector selector) {
    VlanProgram out = new VlanProgram();
    out.loadTag();
    out.require(0x0fff, selector.vlan());
    out.add(LOAD_HALF_AFTER_X, ETHER_TYPE);
    out.require(0xffff, selector.etherType());
    for (int word = 0; word < Selector.WORDS; word++) {
      if (selector.mask(word) != 0) {
        out.add(LOAD_WORD_AFTER_X, ETHERNET_HEADER + Integer.BYTES * word);
        out.require(selector.mask(word), selector.value(word));
      }
    }
    out.add(RETURN, -1);
    out.add(RETURN, 0);
    return out.text();
  }

  /** Loads the tag, and sets X to the bytes that it takes within the frame. */
  private void loadTag() {
    add(LOAD_WORD, HAS_TAG);
    program.add(new Instruction(JUMP_IF_EQUAL, 3, 0, 0));
    add(SET_X, 0);
    add(LOAD_WORD, TAG);
    add(JUMP, 5);
    add(LOAD_HALF, ETHER_TYPE);
    program.add(new Instruction(JUMP_IF_EQUAL, 1, 0, 0x8100));
    program.add(new Instruction(JUMP_IF_EQUAL, 0, REFUSE, 0x88a8));
    add(SET_X, TAG_LENGTH);
    add(LOAD_HALF, ETHERNET_HEADER);
  }

  private void require(int mask, int value) {
    add(AND, mask);
    program.add(new Instruction(JUMP_IF_EQUAL, 0, REFUSE, value));
  }

  private void add(int code, int operand) {
    program.add(new Instruction(code, 0, 0, operand));
  }

  private String text() {
    StringJoiner text = new StringJoiner(",").add(Integer.toString(program.size()));
    for (int at = 0; at < program.size(); at++) {
      Instruction one = program.get(at);
      int otherwise = one.otherwise() == REFUSE ? program.size() - at - 2 : one.otherwise();
      text.add(
          "%s %s %s %s"
              .formatted(
                  one.code(), one.ifEqual(), otherwise, Integer.toUnsignedString(one.operand())));
    }
    return text.toString();
  }
}
