# Checks that includes point down the layers, and that the emulators stay apart from the harness
# that they test.

BEGIN {
    # From low to high. Folders on one line may not include each other.
    add_layer("base")
    add_layer("codec link")
    add_layer("protocol")
    add_layer("suite/model")
    add_layer("suite/source")
    add_layer("suite/expand")
    add_layer("suite/map")
    add_layer("suite/compile")
    add_layer("suite/verify")
    add_layer("suite")
    add_layer("survey")
    add_layer("record")
    add_layer("run/model")
    add_layer("run/journal")
    add_layer("run/exchange")
    add_layer("run/operations")
    add_layer("run/steps")
    add_layer("run/restore")
    add_layer("run/runner")
    add_layer("scan decode preview")
    add_layer("devices")
    add_layer("src")
    for_devices = "^(devices/|base/|codec/checksum[.]h$|link/peer[.]h$)"
}

function add_layer(folders,    names, i) {
    height++
    for (i = split(folders, names, " "); i > 0; i--)
        height_of[names[i]] = height
}

# The nearest listed folder above the file, or "". Where subfolders are layers, as in suite, each
# new one must be listed.
function layer_of(path,    steps) {
    while (sub(/\/[^\/]*$/, "", path)) {
        if (path in height_of)
            return steps && has_layers(path) ? "" : path
        steps++
    }
    return ""
}

function has_layers(folder,    other) {
    for (other in height_of) {
        if (index(other, folder "/") == 1)
            return 1
    }
    return 0
}

function may_include(header,    target) {
    if (layer == "devices")
        return header ~ for_devices
    target = layer_of(header)
    return target == layer || (target != "" && height_of[target] < height_of[layer])
}

function complain(message) {
    print FILENAME ":" FNR ": " message
    status = 1
}

FNR == 1 {
    layer = layer_of(FILENAME ~ /^lib\// ? substr(FILENAME, 5) : FILENAME)
    if (layer == "")
        complain("ci/includes.awk has no layer for this folder")
}

/^[ \t]*#[ \t]*include/ && layer != "" && match($0, /["<][^">]+/) {
    header = substr($0, RSTART + 1, RLENGTH - 1)
    is_quoted = substr($0, RSTART, 1) == "\""
    is_ours = header ~ /^(lib|tests)\// || layer_of(header) != "" || (is_quoted && header ~ /\//)
    if (header ~ /[.][.]/ || (is_ours && !may_include(header)))
        complain(layer " may not include " header)
}

END {
    exit status
}
