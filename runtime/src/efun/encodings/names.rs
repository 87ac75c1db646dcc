//! The names that `iconv` has for character sets.

use encoding_rs::Encoding;

use super::charset::{CP437, CP850, Charset, Units};

impl Charset {
    /// Only letters and digits count: `ISO_8859-1`, `iso-8859-1` and `ISO88591` are one name.
    pub fn named(label: &str) -> Option<Self> {
        let without_year = label.split_once(':').map_or(label, |(name, _)| name);
        let name = without_year.replace(|c: char| !c.is_ascii_alphanumeric(), "");
        let name = name.to_ascii_lowercase();
        let name = name.as_str();
        unicode(name)
            .map(Self::Units)
            .or_else(|| iso_8859(iso_8859_part(name)?))
            .or_else(|| code_page(name))
            .or_else(|| other(name))
            .or_else(|| web(label).map(Self::Web))
    }
}

fn unicode(name: &str) -> Option<Units> {
    let (family, order) = match name.split_at(name.len().saturating_sub(2)) {
        (family, order @ ("le" | "be")) if family.ends_with(['2', '4', '6']) => {
            (family, Some(order == "be"))
        }
        _ => (name, None),
    };
    let (size, has_pairs, has_mark, is_big_endian) = match family {
        "utf16" => (2, true, order.is_none(), false),
        "utf32" => (4, false, order.is_none(), false),
        "unicode" | "csunicode" => (2, false, true, false),
        "ucs2" | "unicodelittle" => (2, false, false, false),
        "unicodebig" => (2, false, false, true),
        "ucs4" | "csucs4" | "iso10646" => (4, false, false, true),
        "wchart" => (4, false, false, false),
        _ => return None,
    };
    Some(Units { size, has_pairs, has_mark, is_big_endian: order.unwrap_or(is_big_endian) })
}

fn iso_8859_part(name: &str) -> Option<u8> {
    /// The parts that are Latin-1 to Latin-10.
    const LATIN: [u8; 10] = [1, 2, 3, 4, 9, 10, 13, 14, 15, 16];
    let number_after = |prefixes: &[&str]| {
        prefixes.iter().find_map(|it| name.strip_prefix(it)?.parse::<u8>().ok())
    };
    if let Some(number) = number_after(&["latin", "l", "csisolatin"]) {
        return LATIN.get(usize::from(number).checked_sub(1)?).copied();
    }
    number_after(&["iso8859", "8859"]).or(match name {
        "cp819" | "ibm819" | "isoir100" => Some(1),
        "isoir101" => Some(2),
        "isoir109" => Some(3),
        "isoir110" => Some(4),
        "cyrillic" | "csisolatincyrillic" | "isoir144" => Some(5),
        "arabic" | "csisolatinarabic" | "isoir127" | "asmo708" | "ecma114" => Some(6),
        "greek" | "greek8" | "csisolatingreek" | "isoir126" | "elot928" | "ecma118" => Some(7),
        "hebrew" | "csisolatinhebrew" | "isoir138" => Some(8),
        "isoir148" | "ecma128" => Some(9),
        "isoir157" => Some(10),
        "isoir179" | "baltic" => Some(13),
        "isoir199" | "isoceltic" => Some(14),
        "isoir203" => Some(15),
        "isoir226" => Some(16),
        _ => None,
    })
}

fn iso_8859(part: u8) -> Option<Charset> {
    match part {
        1 => Some(Charset::Direct(0xff)),
        _ => web(&format!("iso-8859-{part}")).map(Charset::Iso8859),
    }
}

fn code_page(name: &str) -> Option<Charset> {
    let prefixes = ["cp", "ibm", "csibm", "windows", "ms", ""];
    let number = prefixes.iter().find_map(|it| name.strip_prefix(it)?.parse::<u16>().ok())?;
    match number {
        367 => Some(Charset::Direct(0x7f)),
        437 => Some(Charset::Listed(CP437)),
        850 => Some(Charset::Listed(CP850)),
        866 => Some(Charset::CodePage(encoding_rs::IBM866)),
        874 | 1250..=1258 => web(&format!("windows-{number}")).map(Charset::CodePage),
        932 => Some(Charset::Web(encoding_rs::SHIFT_JIS)),
        936 => Some(Charset::Web(encoding_rs::GBK)),
        949 => Some(Charset::Web(encoding_rs::EUC_KR)),
        950 => Some(Charset::Web(encoding_rs::BIG5)),
        _ => None,
    }
}

fn other(name: &str) -> Option<Charset> {
    Some(match name {
        "" | "utf8" | "isoir193" => Charset::Web(encoding_rs::UTF_8),
        "ascii" | "usascii" | "us" | "csascii" | "iso646us" | "isoir6" | "ansix34"
        | "ansix341968" | "ansix341986" => Charset::Direct(0x7f),
        "msansi" => Charset::CodePage(encoding_rs::WINDOWS_1252),
        "tis620" => Charset::CodePage(encoding_rs::WINDOWS_874),
        "koi8" | "koi8r" | "cskoi8r" => Charset::CodePage(encoding_rs::KOI8_R),
        "koi8u" | "koi8ru" => Charset::CodePage(encoding_rs::KOI8_U),
        "mac" | "macintosh" | "csmacintosh" => Charset::CodePage(encoding_rs::MACINTOSH),
        "maccyrillic" => Charset::CodePage(encoding_rs::X_MAC_CYRILLIC),
        "eucjp" | "ujis" | "cseucpkdfmtjapanese" => Charset::Web(encoding_rs::EUC_JP),
        "sjis" | "shiftjis" | "csshiftjis" | "mskanji" | "windows31j" => {
            Charset::Web(encoding_rs::SHIFT_JIS)
        }
        "iso2022jp" | "csiso2022jp" => Charset::Web(encoding_rs::ISO_2022_JP),
        "euckr" | "cseuckr" | "uhc" => Charset::Web(encoding_rs::EUC_KR),
        "gbk" | "gb2312" | "csgb2312" | "euccn" => Charset::Web(encoding_rs::GBK),
        "gb18030" => Charset::Web(encoding_rs::GB18030),
        "big5" | "bigfive" | "cnbig5" | "big5hkscs" => Charset::Web(encoding_rs::BIG5),
        _ => return None,
    })
}

/// An encoding by one of its labels on the web, if it can be written too.
fn web(label: &str) -> Option<&'static Encoding> {
    Encoding::for_label(label.as_bytes()).filter(|&it| it.output_encoding() == it)
}
