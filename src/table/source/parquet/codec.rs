//! Decompresses a Parquet page, which must have exactly the size that its header declares.

use std::borrow::Cow;
use std::io::Read;

use super::bytes::take;
use super::{ByteBudget, damaged, unsupported};
use crate::table::Error;

pub const UNCOMPRESSED: i64 = 0;
const SNAPPY: i64 = 1;
const GZIP: i64 = 2;
const BROTLI: i64 = 4;
const LZ4: i64 = 5;
const ZSTD: i64 = 6;
const LZ4_RAW: i64 = 7;

/// `codec` is a `CompressionCodec` number, and `size` is the declared uncompressed size.
pub fn decompress<'a>(
    codec: i64,
    page: &'a [u8],
    size: usize,
    budget: &mut ByteBudget,
) -> Result<Cow<'a, [u8]>, Error> {
    let decoder: fn(&[u8], &mut [u8]) -> Option<usize> = match codec {
        UNCOMPRESSED => return Ok(page.into()),
        SNAPPY => |page, output| snap::raw::Decoder::new().decompress(page, output).ok(),
        GZIP => |page, output| read_stream(flate2::bufread::MultiGzDecoder::new(page), output),
        BROTLI => brotli,
        LZ4 => |page, output| hadoop_lz4(page, output).or_else(|| lz4(page, output)),
        ZSTD => |page, output| ruzstd::decoding::FrameDecoder::new().decode_all(page, output).ok(),
        LZ4_RAW => lz4,
        other => return Err(unsupported("compression", other)),
    };
    budget.spend(size)?;
    let mut bytes = vec![0; size];
    if size > 0 && decoder(page, &mut bytes) != Some(size) {
        return Err(damaged("a page does not decompress to the size that it declares"));
    }
    Ok(bytes.into())
}

/// Fills `output`, and returns the number of bytes decompressed. One more read reaches the end of
/// the stream, which verifies any checksum there and reveals surplus data.
fn read_stream(mut decoder: impl Read, output: &mut [u8]) -> Option<usize> {
    decoder.read_exact(output).ok()?;
    Some(output.len() + decoder.read(&mut [0]).ok()?)
}

fn brotli(page: &[u8], output: &mut [u8]) -> Option<usize> {
    // This header requests Brotli's large-window extension, with a window of up to 1 GB. RFC 7932
    // does not allow it.
    const LARGE_WINDOW: u8 = 0x11;
    page.first().filter(|&byte| byte & 0x7f != LARGE_WINDOW)?;
    read_stream(brotli_decompressor::Decompressor::new(page, 4096), output)
}

fn lz4(page: &[u8], output: &mut [u8]) -> Option<usize> {
    lz4_flex::block::decompress_into(page, output).ok()
}

/// Decompresses LZ4 in Hadoop's framing, where each block follows its uncompressed and compressed
/// sizes. Some writers of the deprecated `LZ4` codec omit this framing.
fn hadoop_lz4(mut page: &[u8], output: &mut [u8]) -> Option<usize> {
    let mut written = 0;
    while !page.is_empty() {
        let mut size = || Some(u32::from_be_bytes(take(&mut page, 4)?.try_into().ok()?) as usize);
        let (uncompressed_size, compressed_size) = (size()?, size()?);
        written += lz4(take(&mut page, compressed_size)?, &mut output[written..])
            .filter(|&size| size == uncompressed_size)?;
    }
    Some(written)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// This is tested here because current versions of pyarrow cannot write the deprecated codec.
    #[test]
    fn deprecated_lz4_is_read_with_and_without_hadoop_framing() {
        let block = b"\x30abc";
        let framed = [&[0, 0, 0, 3, 0, 0, 0, 4], &block[..]].concat().repeat(2);
        assert_eq!(*decompress(LZ4, &framed, 6, &mut ByteBudget(6)).unwrap(), *b"abcabc");
        assert_eq!(*decompress(LZ4, block, 3, &mut ByteBudget(3)).unwrap(), *b"abc");
    }
}
