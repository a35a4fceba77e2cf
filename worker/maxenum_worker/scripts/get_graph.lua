#!lua flags=no-cluster,no-writes
-- Describes a graph and names the key of its data, which is too large to pass through Lua.

local graph = describe_graph(args.owner, args.graph)
if not graph then return refuse('no_graph', {graph = args.graph}) end
graph.key = graph_key(args.owner, args.graph)
return answer(graph)
