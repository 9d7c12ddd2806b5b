package dev.weir.model;

/**
 * What one group gets.
 *
 * @param id the group
 * @param rate the sum of the rates of all sources in it and below it
 * @param demand the sum of their demands
 */
public record GroupStatus(String id, double rate, double demand) {}
