package dev.weir.limit.linux;

import dev.weir.model.InvalidInputException;
import dev.weir.model.Text;
import java.math.BigInteger;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An address with a prefix length. */
public record Prefix(InetAddress address, int length) {
  private static final String OCTET = "(?:25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])";
  private static final Pattern FORM =
      Pattern.compile(
          "(" + OCTET + "(?:\\." + OCTET + "){3}|[0-9A-Fa-f]*:[0-9A-Fa-f:.]+)(?:/([0-9]{1,3}))?");

  /** Reads an address or a prefix. It never looks a name up. */
  public static Prefix parse(String field, String text) {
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
      return new Prefix(address, length);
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

  public boolean isV6() {
    return !(address instanceof Inet4Address);
  }

  /** Returns how many bits of the address come after the prefix. */
  public int hostBits() {
    return Byte.SIZE * address.getAddress().length - length;
  }

  /** Returns the whole address as a number. */
  public BigInteger number() {
    return new BigInteger(1, address.getAddress());
  }

  /** Returns the form that iproute2 takes. */
  public String text() {
    return address.getHostAddress() + "/" + length;
  }
}
