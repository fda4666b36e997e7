# Checks that includes point one way:
#     src -> run, decode -> record -> survey -> suite -> protocol -> link, codec -> base
# and that the emulators stay apart from the harness that they test.

BEGIN {
    allowed["base"] = "base/"
    allowed["codec"] = "codec/|base/"
    allowed["link"] = "link/|base/"
    allowed["protocol"] = "protocol/|link/|codec/|base/"
    allowed["suite"] = "suite/|" allowed["protocol"]
    allowed["survey"] = "survey/|" allowed["suite"]
    allowed["record"] = "record/|" allowed["survey"]
    allowed["decode"] = "decode/|" allowed["record"]
    allowed["run"] = "run/|" allowed["record"]
    allowed["src"] = "src/|devices/|decode/|" allowed["run"]
    allowed["devices"] = "devices/|base/|codec/checksum[.]h|link/peer[.]h"
    ours = "^(lib/|tests/|" allowed["src"] ")"
}

function complain(message) {
    print FILENAME ":" FNR ": " message
    status = 1
}

FNR == 1 {
    split(FILENAME, folders, "/")
    layer = folders[1] == "lib" ? folders[2] : folders[1]
    if (!(layer in allowed))
        complain("ci/includes.awk has no rule for " layer)
}

/^[ \t]*#[ \t]*include/ && layer in allowed && match($0, /["<][^">]+/) {
    header = substr($0, RSTART + 1, RLENGTH - 1)
    is_ours = header ~ ours || (substr($0, RSTART, 1) == "\"" && header ~ /\//)
    if (header ~ /[.][.]/ || (is_ours && header !~ "^(" allowed[layer] ")"))
        complain(layer " may not include " header)
}

END {
    exit status
}
