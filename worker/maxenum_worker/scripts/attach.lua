#!lua flags=no-cluster,allow-oom
-- Names the service's results store, or none, unless another API has just done so. A store that
-- holds something, or that an API vouches for, can only change its location.

local store = describe_store()
if store and store.id ~= args.id then
  if store.vouched or not store.empty then return answer({store = store}) end
  call('DEL', STORE)
end
if args.id then
  call('HSET', STORE, 'id', args.id, 'location', args.location, 'vouched_us', from_now(args.vouch_s))
  mark_layout()
end
return answer({store = describe_store()})
