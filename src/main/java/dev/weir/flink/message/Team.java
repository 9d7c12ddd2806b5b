package dev.weir.flink.message;

import dev.weir.flink.feedback.Address;

/**
 * The source tasks of one TaskManager. They add their large replies there, and send one.
 *
 * @param collector the task that adds them
 * @param size how many tasks there are, with that one
 */
public record Team(Address collector, int size) {}
