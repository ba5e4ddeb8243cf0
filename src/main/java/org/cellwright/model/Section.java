package org.cellwright.model;

import java.util.List;

/**
 * Internal. One table of a design's explanation.
 *
 * @param rows cells that are text, an {@code Integer}, a {@code Double}, or a list of names
 */
public record Section(String title, List<String> header, List<List<Object>> rows) {}
