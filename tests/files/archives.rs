use bottleneck_steiner::io::ReadErrorKind;

use crate::support::*;

#[test]
fn what_is_packed_reads_as_it_does_unpacked() {
    for text in [STP, EDGES, GEOJSON, KML, GML, DIMACS] {
        let (start, end) = text.as_bytes().split_at(20);
        for packed in [gzip(text), [gzip(start), gzip(end)].concat(), zip(&[("data/", ""), ("data/file", text)])] {
            assert_eq!(format!("{:?}", read(packed).unwrap()), format!("{:?}", read(text).unwrap()));
        }
    }
    assert_holds(with_prizes(STP, gzip(PRIZES), |_| {}), &["subnets: [\"water\", \"power\"]"]);
}

#[test]
fn a_kmz_gives_all_its_layers() {
    let root = "<kml><Document><NetworkLink><Link><href>layers/a.kml</href></Link></NetworkLink></Document></kml>";
    let instance = read(zip(&[("doc.kml", root), ("icon.png", "picture"), ("layers/a.kml", KML)])).unwrap();
    assert_eq!((instance.vertex_count(), instance.notes().len()), (2, 1));
}

#[test]
fn damaged_archives_are_refused() {
    for packed in [gzip(EDGES), zip(&[("a.csv", EDGES)])] {
        let mut flipped = packed.clone();
        flipped[45] ^= 1;
        for damaged in [&packed[..packed.len() - 9], &flipped] {
            assert!(read(damaged).unwrap_err().to_string().contains("archive is damaged"));
        }
    }
    assert_refused(read(zip(&[("a.csv", EDGES), ("b.csv", EDGES)])), None, "`a.csv`, `b.csv`");
}

#[test]
fn a_small_archive_may_not_unpack_to_a_vast_file() {
    let bomb = [gzip("<kml>"), gzip(" ".repeat(1 << 20)).repeat(10_000)].concat();
    // The size that the directory of an archive declares.
    let mut declared = zip(&[("doc.kml", KML)]);
    let directory = declared.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap();
    let mut understated = declared.clone();
    declared[directory + 24..][..4].copy_from_slice(&4_000_000_000_u32.to_le_bytes());
    understated[directory + 24..][..4].copy_from_slice(&9_u32.to_le_bytes());
    for archive in [bomb, declared] {
        let error = read(archive).unwrap_err();
        assert!(error.kind() == ReadErrorKind::TooLarge && error.to_string().contains("limit of 32 MiB"), "{error}");
    }
    assert_refused(read(understated), None, "damaged");
}
