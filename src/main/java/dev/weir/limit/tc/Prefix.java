package dev.weir.limit.tc;

import dev.weir.model.InvalidInputException;
import dev.weir.model.Text;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An address with a prefix length, in the form that {@code tc} takes. */
record Prefix(String text, boolean isV6) {
  private static final String OCTET = "(?:25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])";
  private static final Pattern FORM =
      Pattern.compile(
          "(" + OCTET + "(?:\\." + OCTET + "){3}|[0-9A-Fa-f]*:[0-9A-Fa-f:.]+)(?:/([0-9]{1,3}))?");

  /** Reads an address or a prefix. It never looks a name up. */
  static Prefix parse(String field, String text) {
    Matcher parts = FORM.matcher(text);
    if (!parts.matches()) {
      throw refusal(field, text);
    }
    boolean isV6 = text.contains(":");
    try {
      InetAddress address =
          InetAddress.getByName(isV6 ? "[" + parts.group(1) + "]" : parts.group(1));
      int bits = Byte.SIZE * address.getAddress().length;
      int length = parts.group(2) == null ? bits : Integer.parseInt(parts.group(2));
      if (length > bits || isV6 == address instanceof Inet4Address) {
        throw refusal(field, text);
      }
      return new Prefix(address.getHostAddress() + "/" + length, isV6);
    } catch (UnknownHostException e) {
      throw refusal(field, text);
    }
  }

  private static InvalidInputException refusal(String field, String text) {
    return new InvalidInputException(
        field
            + " must be an address or a prefix, such as 10.0.0.0/24 or fd00::/64, but is "
            + Text.quote(text));
  }
}
