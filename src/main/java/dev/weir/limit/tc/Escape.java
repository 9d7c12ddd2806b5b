package dev.weir.limit.tc;

/** Packets that a rule may be meant for, but cannot recognise. A class of no limit counts them. */
enum Escape {
  FRAGMENT(
      "fff1",
      "later fragments have no ports, and are passing a port rule unshaped; to hold them, add \"fragments\": true to its match"),
  WRAPPED(
      "fff2",
      "frames with two VLAN tags, PPPoE or MPLS are passing unshaped; shape the device on which they are still plain IP");

  private final String number;
  private final String note;

  Escape(String number, String note) {
    this.number = number;
    this.note = note;
  }

  String classId() {
    return HtbLayout.HANDLE + number;
  }

  String note() {
    return note;
  }
}
