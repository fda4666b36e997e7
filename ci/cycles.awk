# Reads the output of `nm -A -g -P`, and prints each cycle of calls between files that it finds.
# The use of another file's constant or table counts as a call.

{
    file = $1
    sub(/o:$/, "c", file)
    if (!(file in use_count)) {
        files[++file_count] = file
        use_count[file] = 0
    }
    if ($3 == "U")
        uses[file, ++use_count[file]] = $2
    else
        defined_in[$2] = file
}

function list_callees(file,    i, symbol, callee) {
    for (i = 1; i <= use_count[file]; i++) {
        symbol = uses[file, i]
        if (!(symbol in defined_in))
            continue
        callee = defined_in[symbol]
        if (!((file, callee) in symbols))
            callees[file, ++callee_count[file]] = callee
        symbols[file, callee] = symbols[file, callee] " " symbol
    }
}

function print_cycle(first, last,    i, callee) {
    print path[first] ": a cycle of calls:"
    for (i = first; i <= last; i++) {
        callee = path[i < last ? i + 1 : first]
        print "    " path[i] " -> " callee ":" symbols[path[i], callee]
    }
    status = 1
}

# A depth-first search: a call to a file on the current path closes a cycle.
function visit(file, depth,    i) {
    if (depth_of[file])
        print_cycle(depth_of[file], depth - 1)
    if (is_visited[file]++)
        return
    path[depth] = file
    depth_of[file] = depth
    list_callees(file)
    for (i = 1; i <= callee_count[file]; i++)
        visit(callees[file, i], depth + 1)
    depth_of[file] = 0
}

END {
    for (n = 1; n <= file_count; n++)
        visit(files[n], 1)
    exit status
}
