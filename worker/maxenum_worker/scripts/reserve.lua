#!lua flags=no-cluster,allow-oom
-- Shields an object that an API is about to write from the sweep, for `seconds`. With 0 the API
-- has done with it, and it is swept unless a script has taken it into an index.

if args.seconds > 0 then
  call('ZADD', WRITING, from_now(args.seconds), args.folder .. '/' .. args.name)
else
  end_reservation(args.folder, args.name)
end
-- By then the object is committed, or its writer has died.
call('ZADD', UNTIDY, 'LT', from_now(args.seconds), args.folder)
return answer()
