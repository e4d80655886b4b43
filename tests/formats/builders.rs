//! Files put together byte by byte, for what no common program writes.

use std::io::Write;

use indexel::formats::{self, Loaded, ReadOptions};
use indexel::{ErrorKind, Rgba};

pub const RED: Rgba = [255, 0, 0, 255];
pub const GREEN: Rgba = [0, 255, 0, 255];
pub const BLUE: Rgba = [0, 0, 255, 255];
pub const BLACK: Rgba = [0, 0, 0, 255];
pub const WHITE: Rgba = [255; 4];

pub fn frame(number: u32) -> ReadOptions {
    let mut options = ReadOptions::default();
    options.frame = Some(number);
    options
}

pub fn quantize(colours: u16, dither: bool) -> ReadOptions {
    let mut options = ReadOptions::default();
    options.quantize = Some(colours);
    options.dither = dither;
    options
}

pub fn strict() -> ReadOptions {
    let mut options = ReadOptions::default();
    options.strict = true;
    options
}

pub fn load(file: &[u8]) -> Loaded {
    formats::read_with(file, &ReadOptions::default()).unwrap()
}

pub fn colours(file: &[u8]) -> Vec<Rgba> {
    load(file).image.colours().collect()
}

pub fn refusal(file: &[u8]) -> ErrorKind {
    formats::read(file).unwrap_err().kind()
}

pub fn deflated(bytes: &[u8]) -> Vec<u8> {
    let mut deflater = flate2::write::ZlibEncoder::new(Vec::new(), flate2::Compression::fast());
    deflater.write_all(bytes).unwrap();
    deflater.finish().unwrap()
}

/// `rows` include their filter bytes.
pub fn png(size: [u32; 2], depth: u8, colour_type: u8, chunks: &[(&[u8; 4], &[u8])], rows: &[u8]) -> Vec<u8> {
    let header = png_header(size, depth, colour_type);
    png_of(&[&[(b"IHDR", &header[..])], chunks, &[(b"IDAT", &deflated(rows)), (b"IEND", &[])]].concat())
}

pub fn png_header(size: [u32; 2], depth: u8, colour_type: u8) -> Vec<u8> {
    [size.map(u32::to_be_bytes).as_flattened(), &[depth, colour_type, 0, 0, 0]].concat()
}

pub fn png_of(chunks: &[(&[u8; 4], &[u8])]) -> Vec<u8> {
    let mut file = b"\x89PNG\r\n\x1a\n".to_vec();
    for &(kind, data) in chunks {
        let body = [kind, data].concat();
        let checksum = crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC).checksum(&body);
        file.extend([&(data.len() as u32).to_be_bytes()[..], &body, &checksum.to_be_bytes()].concat());
    }
    file
}

/// The header is `fields` from the width on, filled up to `header_bytes`.
pub fn bmp(header_bytes: u32, fields: &[u32], palette: &[u8], pixels: &[u8]) -> Vec<u8> {
    let offset = 14 + header_bytes + palette.len() as u32;
    let mut file = b"BM".to_vec();
    file.extend(
        [&[offset + pixels.len() as u32, 0, offset, header_bytes], fields]
            .concat()
            .iter()
            .flat_map(|field| field.to_le_bytes()),
    );
    file.resize(14 + header_bytes as usize, 0);
    [&file, palette, pixels].concat()
}

/// One strip at offset 8, to which every page points. Resolutions are fractions, and GDAL's no-data value
/// is four letters; all else is 32-bit numbers.
pub fn tiff(strip: &[u8], pages: &[&[(u16, &[u32])]]) -> Vec<u8> {
    let mut file = [b"II*\0\0\0\0\0", strip].concat();
    let mut link = 4;
    let strip_length = [strip.len() as u32];
    for fields in pages {
        let mut entries = Vec::new();
        let usual = [(273, &[8][..]), (279, &strip_length)]
            .into_iter()
            .filter(|(tag, _)| fields.iter().all(|field| field.0 != *tag));
        for (tag, values) in fields.iter().copied().chain(usual) {
            let (kind, count) = match tag {
                282 | 283 | 318 | 319 => (5, values.len() / 2),
                42113 => (2, 4),
                _ => (4, values.len()),
            };
            let value = if values.len() == 1 { values[0] } else { file.len() as u32 };
            entries.extend([u32::from(tag) | kind << 16, count as u32, value].map(u32::to_le_bytes).concat());
            file.extend(values.iter().filter(|_| values.len() > 1).flat_map(|value| value.to_le_bytes()));
        }
        let start = file.len() as u32;
        file[link..link + 4].copy_from_slice(&start.to_le_bytes());
        file.extend([&(entries.len() as u16 / 12).to_le_bytes()[..], &entries, &[0; 4]].concat());
        link = file.len() - 4;
    }
    file
}

pub fn gif(size: [u16; 2], palette: &[Rgba], frames: &[gif::Frame]) -> Vec<u8> {
    let rgb: Vec<u8> = palette.iter().flat_map(|colour| colour[..3].to_vec()).collect();
    let mut encoder = gif::Encoder::new(Vec::new(), size[0], size[1], &rgb).unwrap();
    frames.iter().for_each(|frame| encoder.write_frame(frame).unwrap());
    encoder.into_inner().unwrap()
}

/// A GIF frame of one row.
pub fn strip(left: u16, indices: &[u8]) -> gif::Frame<'static> {
    gif::Frame {
        left,
        width: indices.len() as u16,
        height: 1,
        buffer: indices.to_vec().into(),
        ..Default::default()
    }
}

/// Version 5 with run-length coding. `data` follows the header.
pub fn pcx(size: [u16; 2], depth: u8, planes: u8, palette: &[u8], data: &[u8]) -> Vec<u8> {
    let mut file = vec![0; 128];
    file[..4].copy_from_slice(&[10, 5, 1, depth]);
    file[8..12].copy_from_slice(size.map(|side| (side - 1).to_le_bytes()).as_flattened());
    file[16..16 + palette.len()].copy_from_slice(palette);
    file[65] = planes;
    file[66..68].copy_from_slice(&((u32::from(size[0]) * u32::from(depth)).div_ceil(8) as u16).to_le_bytes());
    [&file, data].concat()
}

pub fn riff_chunk(kind: &[u8; 4], data: &[u8]) -> Vec<u8> {
    [kind, &(data.len() as u32).to_le_bytes()[..], data, &[0][..data.len() % 2]].concat()
}

pub fn webp(chunks: &[(&[u8; 4], &[u8])]) -> Vec<u8> {
    let chunks = chunks.iter().flat_map(|(kind, data)| riff_chunk(kind, data));
    riff_chunk(b"RIFF", &Vec::from_iter(b"WEBP".iter().copied().chain(chunks)))
}

/// The data of a WebP's chunk of lossless pixels.
pub fn vp8l(width: u32, colours: &[Rgba]) -> Vec<u8> {
    let (mut file, height) = (Vec::new(), colours.len() as u32 / width);
    let encoder = image_webp::WebPEncoder::new(&mut file);
    encoder.encode(colours.as_flattened(), width, height, image_webp::ColorType::Rgba8).unwrap();
    file[20..][..u32::from_le_bytes(file[16..20].try_into().unwrap()) as usize].to_vec()
}

/// The data of a WebP's extended header.
pub fn vp8x(flags: u8, size: [u32; 2]) -> Vec<u8> {
    let [width, height] = size.map(|side| (side - 1).to_le_bytes());
    [&[flags, 0, 0, 0], &width[..3], &height[..3]].concat()
}

/// Each picture is its size and a PNG, or a bitmap without the file's header.
pub fn ico(pictures: &[([u8; 2], &[u8])]) -> Vec<u8> {
    let (mut file, mut offset) = (vec![0, 0, 1, 0, pictures.len() as u8, 0], 6 + 16 * pictures.len());
    for ([width, height], data) in pictures {
        file.extend([*width, *height, 0, 0, 1, 0, 32, 0]);
        file.extend([data.len() as u32, offset as u32].map(u32::to_le_bytes).as_flattened());
        offset += data.len();
    }
    file.extend(pictures.iter().flat_map(|(_, data)| *data));
    file
}

/// The entries of `map` have 24 bits.
pub fn tga(
    [width, height]: [u8; 2],
    kind: u8,
    depth: u8,
    descriptor: u8,
    map: &[u8],
    data: &[u8],
) -> Vec<u8> {
    let has_map = u8::from(!map.is_empty());
    let of_map = [0, 0, (map.len() / 3) as u8, 0, 24 * has_map];
    [&[0, has_map, kind][..], &of_map, &[0, 0, 0, 0, width, 0, height, 0, depth, descriptor], map, data]
        .concat()
}
