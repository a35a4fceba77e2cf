#!lua flags=no-cluster
-- Stores an uploaded graph, the one in `args.arriving`.

local graph = args.arriving[1]
local refusal = refuse_graphs(args.owner, args.arriving, 0)
if refusal then return refusal end
take_graph(args.owner, graph)
call('HSET', graph_key(args.owner, graph.id), 'kept', '1', 'summary', graph.summary)
return answer(describe_graph(args.owner, graph.id))
