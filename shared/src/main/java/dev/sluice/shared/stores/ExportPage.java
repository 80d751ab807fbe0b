package dev.sluice.shared.stores;

import java.util.List;

/** Rows under a header that all pages share, and the last id that they cover: 0 at the end. */
public record ExportPage(List<String> header, List<List<String>> rows, int last) {
  public int lastProduct() {
    return last;
  }
}
