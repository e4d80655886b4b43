//! Taking an `.ixl` file's body out of its envelope, and forging a valid envelope around any body.

const START: &[u8] = b"IXL\x01";

pub fn body_of(ixl: &[u8]) -> &[u8] {
    let length_bytes = 1 + ixl[START.len()..].iter().take_while(|&&byte| byte >= 128).count();
    &ixl[START.len() + length_bytes..ixl.len() - 4]
}

pub fn seal(body: &[u8]) -> Vec<u8> {
    let mut ixl = START.to_vec();
    let digits = std::iter::successors(Some(body.len()), |&rest| (rest >= 128).then_some(rest >> 7));
    ixl.extend(digits.map(|rest| rest as u8 & 127 | u8::from(rest >= 128) << 7));
    ixl.extend(body);
    ixl.extend(crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC).checksum(&ixl).to_le_bytes());
    ixl
}
