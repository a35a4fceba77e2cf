#!lua flags=no-cluster,no-writes
-- One page of an owner's `graphs` or `jobs`, newest first.

local ids = call('ZRANGE', listing_key(args.owner, args.kind),
  args.before and '(' .. digits(args.before) or '+inf', '-inf',
  'BYSCORE', 'REV', 'LIMIT', 0, digits(args.limit + 1))
local items = {}
for i = 1, math.min(#ids, args.limit) do
  items[i] = args.kind == 'jobs' and describe_job(load_job(ids[i]))
    or describe_graph(args.owner, ids[i])
end
return answer({items = items, next = #ids > #items and items[#items].created_us or nil})
