#!lua flags=no-cluster
-- Stores an uploaded graph. ARGV[2] is its summary and ARGV[3] its data.

if not has_graph(args.owner, args.graph) then
  local refusal = refuse_over_quota(args.owner, graph_bytes(ARGV[2], ARGV[3]), args.quota_bytes)
  if refusal then return refusal end
  add_graph(args.owner, args.graph, ARGV[2], ARGV[3])
end
call('HSET', graph_key(args.owner, args.graph), 'kept', '1', 'summary', ARGV[2])
return answer(describe_graph(args.owner, args.graph))
