package dev.weir.web.live;

/** A source, and a few words on what happens to it. */
public record SourceNote(String id, String summary) {}
