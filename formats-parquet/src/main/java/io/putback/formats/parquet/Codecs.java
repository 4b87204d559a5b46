package io.putback.formats.parquet;

import io.airlift.compress.Compressor;
import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Compressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyCompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdCompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Set;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;

/** The compression of pages, with neither Hadoop nor native code. */
final class Codecs implements CompressionCodecFactory {
  static final Set<CompressionCodecName> KNOWN =
      Set.of(
          CompressionCodecName.UNCOMPRESSED,
          CompressionCodecName.SNAPPY,
          CompressionCodecName.GZIP,
          CompressionCodecName.ZSTD,
          CompressionCodecName.LZ4_RAW);

  @Override
  public BytesInputCompressor getCompressor(CompressionCodecName name) {
    return new Codec(name);
  }

  @Override
  public BytesInputDecompressor getDecompressor(CompressionCodecName name) {
    return new Codec(name);
  }

  @Override
  public void release() {}

  private record Codec(CompressionCodecName name)
      implements BytesInputCompressor, BytesInputDecompressor {
    private static byte[] bytes(BytesInput input) throws IOException {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      input.writeAllTo(bytes);
      return bytes.toByteArray();
    }

    @Override
    public BytesInput compress(BytesInput input) throws IOException {
      if (name == CompressionCodecName.UNCOMPRESSED) {
        return input;
      }
      if (name == CompressionCodecName.GZIP) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
          input.writeAllTo(out);
        }
        return BytesInput.from(packed);
      }
      Compressor compressor =
          name == CompressionCodecName.SNAPPY
              ? new SnappyCompressor()
              : name == CompressionCodecName.ZSTD ? new ZstdCompressor() : new Lz4Compressor();
      byte[] page = bytes(input);
      byte[] packed = new byte[compressor.maxCompressedLength(page.length)];
      return BytesInput.from(
          packed, 0, compressor.compress(page, 0, page.length, packed, 0, packed.length));
    }

    @Override
    public BytesInput decompress(BytesInput input, int size) throws IOException {
      if (name == CompressionCodecName.UNCOMPRESSED || size == 0) {
        return input;
      }
      byte[] packed = bytes(input);
      if (size > Runtime.getRuntime().maxMemory() / 4) {
        throw new IOException("it states a page that is too large for the memory");
      }
      byte[] page = new byte[size];
      int read;
      if (name == CompressionCodecName.GZIP) {
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed))) {
          read = in.readNBytes(page, 0, size);
        }
      } else {
        Decompressor decompressor =
            name == CompressionCodecName.SNAPPY
                ? new SnappyDecompressor()
                : name == CompressionCodecName.ZSTD
                    ? new ZstdDecompressor()
                    : new Lz4Decompressor();
        read = decompressor.decompress(packed, 0, packed.length, page, 0, size);
      }
      if (read < size) {
        throw new EOFException();
      }
      return BytesInput.from(page);
    }

    @Override
    public void decompress(ByteBuffer input, int length, ByteBuffer output, int size)
        throws IOException {
      output.put(bytes(decompress(BytesInput.from(input.slice(input.position(), length)), size)));
    }

    @Override
    public CompressionCodecName getCodecName() {
      return name;
    }

    @Override
    public void release() {}
  }
}
