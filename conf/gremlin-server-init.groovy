// A stock Gremlin Server offers its clients each entry of the map that this script returns.
[g: graph.traversal()]
